//! fmfmatch sets its body twice, and nothing may show it.

use super::*;

#[test]
fn a_set_changes_nothing_but_its_diagrams() {
    let body = r"\tableofcontents\listoffigures\paragraph{Run in}<Text\footnote{Note}\typeout{ONCE}\ref{missing}
        \fmfset{thin}{3thin}@>
        <\begin{align} x &= @ \label{first} \\ y &= @ \tag{own} \end{align}>
        after \eqref{first}
        \begin{equation}<@ + @ \label{inner}>\end{equation}
        <\begin{figure}[h]\begin{subfigure}{4cm}@\caption{Left}\label{left}\end{subfigure}\caption{Both}\end{figure}>
        \begin{itemize}\item <\begin{tabularx}{6cm}{lX} @ & \ref{left} <@> \end{tabularx}>\end{itemize}
        \begin{minipage}{4cm}<inside\footnote{Small}>\end{minipage}"
        .replace('@', &line("", "photon").replace("(100,60)", "(40,10)"));
    let preamble = r"\usepackage[a5paper,margin=1cm]{geometry}\usepackage{amsmath,subcaption,tabularx,feynmf-lua,hyperref}";
    let [(plain, plain_aux), (matched, matched_aux)] =
        [[r"\begingroup ", r"\endgroup "], [r"\begin{fmfmatch}", r"\end{fmfmatch}"]].map(|[open, close]| {
            let project = Project::with(&document(preamble, &body.replace('<', open).replace('>', close)));
            project.run(NATIVE).assert_clean();
            let pages = project.build(NATIVE);
            let log = project.read("doc.log");
            assert!(
                log.matches("ONCE").count() == 1 && log.matches("Reference `missing'").count() == 1,
                "{log}"
            );
            (pages, project.read("doc.aux"))
        });
    for (plain, matched) in plain_aux.lines().zip(matched_aux.lines()) {
        assert_eq!(plain, matched);
    }
    assert_same("the set", &plain, &matched);
}

#[test]
fn a_mistake_in_a_set_is_reported_once() {
    let body =
        "\\begin{fmfmatch}\n\\fmfdiagram{a -- [photn] b}\n\\fmfdiagram{a -- b, \\fmfdot}\n\\end{fmfmatch}";
    let messages = Project::with(&document(r"\usepackage{feynmf-lua}", body)).run(NATIVE).messages();
    assert!(messages.len() == 2 && messages[0].contains("doc.tex:4: Unknown key `photn'"), "{messages:#?}");
}

/// The same diagram has another height in each set, and the export tells them apart.
#[test]
fn the_diagrams_of_a_set_have_one_height() {
    let measured =
        |graph: &str| format!(r"\sbox0{{\fmfdiagram{{{graph}}}}}\typeout{{SIZE \the\ht0,\the\dp0}}\usebox0");
    let exchange = measured("i1 -- a -- o1, i2 -- b -- o2, a -- [photon] b");
    let triangle =
        measured("i1 -- a -- c -- o1 [particle=$X$], i2 -- b -- o2, {a,c} -- [photon] v -- [photon] b");
    let body = format!(
        r"\begin{{fmfmatch}}[small]{exchange}{triangle}\end{{fmfmatch}}\par\begin{{fmfmatch}}[small]{exchange}\end{{fmfmatch}}"
    );
    let project = Project::with(&document(r"\usepackage{lmodern}\usepackage[export]{feynmf-lua}", &body));
    for engine in [PORTABLE, "pdflatex"] {
        let run = project.run(engine);
        run.assert_clean();
        let sizes = run.numbers("SIZE ");
        assert!(sizes.len() == 3 && (sizes[0][0] - sizes[1][0]).abs() < 0.5, "{engine}: {sizes:?}");
        assert!((sizes[2][0] - sizes[0][0]).abs() > 2.0, "{engine}: {sizes:?}");
    }
}
