//! A diagram is an ordinary box: in formulas, in headings, and at the size that keys give it.

use super::*;

const BUBBLE: &str = r"\fmfdiagram[small]{i -- a -- b -- o, a -- b}";
const COMPTON: &str = r"{i [particle=$e$] -- [fermion] a -- [fermion] b -- [fermion] o [particle=$e$],
    a -- [photon] g [particle=$\gamma$], b -- [photon] h [particle=$\gamma$]}";

/// The width, height and depth of each piece, in pt.
fn sizes(pieces: &[String]) -> (Run, Vec<Vec<f64>>) {
    let measured = |piece| {
        format!("\\sbox0{{{piece}}}\\typeout{{SIZE \\the\\wd0,\\the\\ht0,\\the\\dp0}}\\usebox0\\par\n")
    };
    let body: String = pieces.iter().map(measured).collect();
    let run = Project::with(&document(r"\usepackage{feynmf-lua}", &body)).run(NATIVE);
    let sizes = run.numbers("SIZE ");
    (run, sizes)
}

#[test]
fn alone_in_a_fraction_it_is_centred() {
    let pieces = [BUBBLE.into(), format!("{{}}{BUBBLE}")]
        .map(|top| format!(r"$\displaystyle\frac{{{top}}}{{1000-{BUBBLE}}}$"));
    let project = Project::with(&sheets(r"\usepackage{lmodern}\usepackage[export]{feynmf-lua}", &pieces));
    for engine in [PORTABLE, "pdflatex"] {
        assert_pairs(&project.build(engine));
    }
}

#[test]
fn it_is_whole_in_captions_titles_and_running_heads() {
    let notation = r"\fmfdiagram[small]{\foreach \i in {1,2} {v -- [red, very thick, edge label=k] o\i}}";
    let classic = r"\begin{fmfgraph*}[modern](30,10)\fmfleft{i}\fmfright{o}\fmf{plain,foreground=blue,label=q}{i,o}\end{fmfgraph*}";
    let source = document(
        r"\usepackage[a5paper]{geometry}\usepackage{xcolor}\usepackage[export,feynmandiagram]{feynmf-lua}\usepackage[hidelinks]{hyperref}",
        &format!(
            r"\pagestyle{{headings}}\tableofcontents\listoffigures\newpage
            \section{{Title {notation} \texorpdfstring{{{classic}}}{{}} \feynmandiagram{{a -- b}};}}\newpage text\newpage
            \pagestyle{{empty}}\begin{{figure}}[h]\caption{{{notation}}}\end{{figure}}"
        ),
    );
    let project = Project::with(&source);
    // The first run has no contents yet, and so has not exported their diagrams.
    project.run(PORTABLE).assert_clean();
    for engine in ["pdflatex", PORTABLE] {
        let pages = project.build(engine);
        assert!(pages.len() == 4 && pages.iter().all(|page| page.count_near([255, 0, 0]) > 50), "{engine}");
        let text = project.text();
        let head = text.split('\u{c}').nth(2).unwrap();
        assert!(head.contains("TITLE") && head.matches('k').count() == 2 && head.contains('q'), "{head}");
        assert!(!text.contains(';') && !project.read("doc.log").contains("Token not allowed"));
    }
}

#[test]
fn in_a_formula_it_keeps_its_distance_and_its_through_line_is_on_the_axis() {
    let tadpole = "{i -- a -- o, a -- a}";
    let (run, sizes) = sizes(&[
        format!(r"\fmfdiagram{tadpole}"),
        format!(r"$\fmfdiagram{tadpole}$"),
        format!(r"$\fmfdiagram[baseline=a]{tadpole}$"),
        format!(r"$\fmfdiagram[baseline=bottom]{tadpole}$"),
    ]);
    run.assert_clean();
    assert!((2.0..4.0).contains(&(sizes[1][0] - sizes[0][0])), "{sizes:?}");
    assert!((sizes[1][1] - sizes[2][1]).abs() < 0.1 && sizes[3][1..] == sizes[0][1..], "{sizes:?}");
}

#[test]
fn the_baseline_may_be_a_side_of_the_box_and_be_shifted() {
    let diagram = |keys: &str| {
        format!(
            r"\begin{{fmfgraph*}}[{keys}](40,30)\fmfleft{{a}}\fmfright{{b}}\fmf{{plain}}{{a,b}}\end{{fmfgraph*}}"
        )
    };
    let keys = [
        "baseline=top",
        "baseline shift=4pt",
        "baseline=axis,baseline shift=-2pt",
        "baseline=a,baseline shift=0pt",
    ];
    let (run, sizes) = sizes(&keys.map(diagram));
    run.assert_clean();
    for (size, depth) in sizes.iter().zip([30.0, 4.0, 13.0, 15.0]) {
        assert!((size[2] - depth).abs() < 0.01 && (size[1] + size[2] - 30.0).abs() < 0.01, "{sizes:?}");
    }
}

#[test]
fn width_and_height_give_the_size_of_the_box() {
    let keys = [
        "",
        "width=150pt,height=90pt",
        "width=100pt",
        "max width=500pt",
        "max width=110pt",
        "scale=2,width=240pt",
    ];
    let (run, sizes) = sizes(&keys.map(|keys| format!(r"\fmfdiagram[{keys}]{COMPTON}")));
    run.assert_clean();
    assert!(sizes[0][0] > 120.0 && sizes[3] == sizes[0], "{sizes:?}");
    for (k, width) in [(1, 150.0), (2, 100.0), (5, 240.0)] {
        assert!((sizes[k][0] - width).abs() < 0.01, "{sizes:?}");
    }
    assert!((sizes[1][1] - 90.0).abs() < 0.01 && (100.0..110.01).contains(&sizes[4][0]), "{sizes:?}");
}

#[test]
fn a_size_that_cannot_be_had_is_reported() {
    let (run, _) = sizes(&[
        r"\begin{fmfgraph*}[width=2pt]\fmfleft{a}\fmfright{b}\fmf{plain}{a,b}\end{fmfgraph*}".into(),
        line("width=3cm", "plain"),
        r"\fmfdiagram[width=2cm]{a -- [length=4cm] b -- {c, d}}".into(),
        r"\fmfdiagram[width=2cm, layout=tension]{a -- b}".into(),
    ]);
    let messages = run.messages();
    assert!(
        messages.len() == 4
            && messages[3].contains("need automatic layout")
            && messages[0].contains("10pt or more"),
        "{messages:#?}"
    );
    assert!(
        messages[1].contains("are ignored here") && messages[2].contains("Warning: doc.tex:5"),
        "{messages:#?}"
    );
}
