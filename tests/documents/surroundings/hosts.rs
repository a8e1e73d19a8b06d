//! Every feature in every place of every host, under LuaLaTeX and then from its export.

use super::*;

/// One line for each feature. It shows the letter Q once, and some red ink.
const FEATURES: &[&str] = &[
    r"\begin{fmfgraph*}(50,30)\fmfleft{i}\fmfright{o}\fmf{fermion,label=Q,foreground=(1,,0,,0)}{i,o}\end{fmfgraph*}",
    r"\begin{fmfgraph*}[modern](6em,3em)\fmfleft{i}\fmfright{o}\fmf{photon,label=Q,opacity=.5}{i,v}\fmf{plain,foreground=red}{v,o}\end{fmfgraph*}",
    r"\begin{fmfgraph*}\fmfleft{i}\fmfright{o}\fmf{gluon,label=Q}{i,v}\fmf{plain,foreground=red}{v,o}\end{fmfgraph*}",
    r"\fmfdiagram[small, baseline=v]{i -- [edge label=Q] v -- [red, very thick] o, v -- [photon, blue!50!black, opacity=.5] g}",
    r"\feynmandiagram[horizontal=i to o]{i -- [red, very thick, edge label=Q] o};",
    r"\fmfdiagram[width=.4\linewidth, height=4em]{i -- [edge label=Q] v -- [red, very thick] o, v -- g}",
    r"\fmfdiagram[max width=8em]{i -- [edge label=Q] v -- [red, very thick] o}",
    r"\begin{fmfmatch}[small]\fmfdiagram{i -- [edge label=Q] o} \fmfdiagram{i -- [red, very thick] v -- {o, g}}\end{fmfmatch}",
    r"\fmfdiagram[tiny, time=up]{{[rail] i -- a -- o, j -- b -- p}, a -- [red, very thick, edge label=Q] b}",
    r"\fmfdiagram[small, amputated]{i -- a -- [red, very thick, cut] b -- o, a -- [photon, cut, edge label=Q] b}",
    r"\fmfdiagram[small, time axis]{i -- [red, very thick] v [pin=above:Q] -- o, v -- [hidden, edge label=Q] g}",
    r"\fmfdiagram[small]{i -- [e-] v -- [red, very thick, length=1cm, level] o [xshift=2mm], \input{graph}}",
    r"\fmfparticle{Z'}{boson, label=Q}\fmfvertex{Z' > e- e+}\fmfprocess[small, red, very thick, pick=1]{e+ e- > Z'}",
];

/// Features for the hosts that load TikZ.
const WITH_TIKZ: &[&str] = &[
    r"\fmfdiagram[tikz={\draw[red, very thick] (i-o) -- +(0,-.4);}]{i -- [edge label=Q] o}",
    r"\begin{tikzpicture}\fmfdiagram[name=L]{i -- [edge label=Q] o}\draw[red, very thick] (L-o) -- +(0,.4);\end{tikzpicture}",
];

/// `@` stands for the diagram.
const PLACES: &[&str] =
    &[r"{\bfseries\small\color{blue!60!black}Text @ text.}", r"\begin{align} x &= \frac{@}{1-x} \end{align}"];

const SMALL_PAGES: &str = r"\usepackage[papersize={10cm,7cm},margin=5mm]{geometry}\pagestyle{empty}";

fn holds_every_feature(host: &str, other_engine: &str) {
    let features = FEATURES.iter().chain(WITH_TIKZ.iter().filter(|_| host.contains("tikz")));
    let cases: Vec<_> =
        features.flat_map(|feature| PLACES.iter().map(|place| place.replace('@', feature))).collect();
    let page = if host.contains("beamer") { r"\begin{frame}\relax @\end{frame}" } else { r"@\clearpage" };
    let body: Vec<_> = cases.iter().map(|case| page.replace('@', case)).collect();
    let project = Project::with(&format!(
        "{host}\\usepackage{{amsmath,xcolor}}\\usepackage[export,feynmandiagram]{{feynmf-lua}}\n\
         \\begin{{document}}\n{}\n\\end{{document}}",
        body.join("\n")
    ));
    project.write("graph.tex", "v -- [edge label=Q] g\n");
    for engine in [PORTABLE, other_engine] {
        let pages = project.build(engine);
        assert_eq!(pages.len(), cases.len(), "{engine}");
        for ((case, page), text) in cases.iter().zip(&pages).zip(project.text().split('\u{c}')) {
            assert!(page.count(|[r, g, b]| r > 200 && g < 90 && b < 90) > 15, "{engine}: no red in {case}");
            assert!(
                text.matches('Q').count() == 1 && !text.contains("MPlib"),
                "{engine}: {case} reads {text}"
            );
        }
        std::fs::remove_file(project.path("doc.aux")).unwrap();
    }
}

#[test]
fn a_french_thesis_in_12_points_with_a_part_of_pgf() {
    let host = r"\documentclass[12pt]{report}\usepackage[french]{babel}\usepackage{pgffor}";
    holds_every_feature(&format!("{host}{SMALL_PAGES}"), "pdflatex");
}

#[test]
fn a_letter_with_tikz_under_xelatex() {
    holds_every_feature(
        &format!(r"\documentclass[aps,prl]{{revtex4-2}}\usepackage{{tikz}}{SMALL_PAGES}"),
        "xelatex",
    );
}

#[test]
fn a_dark_talk() {
    let host = r"\documentclass{beamer}\usepackage{tikz}\setbeamercolor{normal text}{fg=white,bg=black!85}";
    holds_every_feature(host, "pdflatex");
}

#[test]
fn lines_follow_the_colours_of_a_slide() {
    let diagram = r"\fmfdiagram{a -- [line width=4pt] b, c -- [double, double distance=4pt] d}";
    let source = format!(
        r"\documentclass[aspectratio=169]{{beamer}}\usetheme{{Madrid}}\usepackage{{feynmf-lua}}\setbeamercovered{{transparent=50}}
        \setbeamercolor{{normal text}}{{fg=green}}\setbeamercolor{{background canvas}}{{bg=black}}\begin{{document}}
        \begin{{frame}}[plain]{diagram}\end{{frame}}\begin{{frame}}<1>[plain]\uncover<2>{{{diagram}}}\end{{frame}}
        \begin{{frame}}Deep\footnote{{\fmfdiagram[baseline=v]{{i -- v -- {{a, b}}}}}}\end{{frame}}\end{{document}}"
    );
    let pages = Project::with(&source).build(PORTABLE);
    assert_eq!(pages.len(), 3, "a deep footnote adds no slide");
    let above_the_foot = |page: &Picture| page.cropped([0.0, 30.0, 400.0, 250.0]);
    assert!(pages[0].count_near([0, 255, 0]) > 500 && above_the_foot(&pages[0]).count_near([255; 3]) == 0);
    assert!(pages[1].count_near([0, 128, 0]) > 500, "what is covered is faded once");
}

#[test]
fn opacity_is_right_with_a_part_of_pgf() {
    let pieces = [line("", "plain,width=8,opacity=.5")];
    let pages = Project::with(&sheets(r"\usepackage{pgffor,feynmf-lua}", &pieces)).build(PORTABLE);
    assert!(pages[0].count_near([128; 3]) > 2000 && pages[0].count_near([0; 3]) == 0);
}
