//! Line breaks in labels.

use super::*;

fn labelled(keys: &str, label: &str) -> String {
    graph(keys, &format!(r"{PAIR}\fmf{{plain}}{{a,b}}\fmflabel{{{label}}}{{b}}"))
}

#[test]
fn modern_breaks_a_label_inside_maths() {
    let table = |rows: &str| format!(r"\begin{{tabular}}{{@{{}}c@{{}}}}{rows}\end{{tabular}}");
    let two = table(r"$k$\\$\sigma$");
    let mut pieces = Vec::new();
    for (label, like) in [
        (r"$k$\\$\sigma$", two.as_str()),
        (r"$k \\ \sigma$", &two),
        (r"\(k \\ \sigma\)", &two),
        (r"{$k\\\sigma$}", &two),
        (r"$k\\*[9pt]\sigma$\\", &table(r"$k$\\[9pt]$\sigma$")),
        (r"\color{red}a\\$x_{\substack{i\\j}}$", &table(r"\color{red}a\\$x_{\substack{i\\j}}$")),
        (r"$\begin{array}{c}k\\s\end{array}$", r"\mbox{$\begin{array}{c}k\cr s\end{array}$}"),
    ] {
        pieces.extend([label, like].map(|text| labelled("modern", text)));
    }
    pieces.extend([r"\(k\\\sigma\)", &two].map(|text| line("modern", &format!("plain,label={text}"))));
    let source = sheets(
        r"\usepackage{amsmath,xcolor}\usepackage[export]{feynmf-lua}\AtBeginDocument{\centering}",
        &pieces,
    );
    let (project, pages) = built(&source, &[]);
    assert_pairs(&pages);
    assert_same("exported", &pages, &project.build("pdflatex"));
}

#[test]
fn a_break_that_cannot_be_made_is_a_warning() {
    let pairs = [
        ("", r"\(k \\ \sigma\)", r"$k\sigma$"),
        ("", r"$k \\ \sigma$", r"$k\sigma$"),
        ("modern", r"\textbf{a\\b}", r"\textbf{ab}"),
        ("modern", r"$\left(a\\b\right)$", r"$\left(ab\right)$"),
    ];
    let pieces: Vec<_> =
        pairs.iter().flat_map(|(keys, a, b)| [labelled(keys, a), labelled(keys, b)]).collect();
    let (classic, modern) = ("or in maths without `modern'", "braces or a macro.");
    let source = sheets(r"\usepackage{feynmf-lua}\AtBeginDocument{\centering}", &pieces);
    assert_pairs(&built(&source, &[classic, classic, modern, modern]).1);
}
