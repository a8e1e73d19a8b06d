//! One mistake costs one diagram, and gives one message.

use super::*;

#[test]
fn a_command_that_lacks_an_argument_is_left_out() {
    let whole = r"\fmfleft{a}\fmfright{b}\fmf{plain,label=kept}{a,b}";
    let pieces = [
        graph("", &format!(r"{whole}\fmflabel{{x}}")),
        graph("", &format!(r"\fmfblobn{{3}}{whole}")),
        graph("", &format!(r"{whole}\fmfkeep")),
        graph("", r"\fmfleft{a}\fmfright{b}\fmf<2>{plain,label=kept}{a,b}"),
        r"\fmfdiagram{a -- [edge label=kept] b, \fmflabel{$x$}}".into(),
        r"\begin{center}kept\fmfdiagram[small]\end{center}".into(),
    ];
    let project =
        Project::with(&document(r"\usepackage[export]{feynmf-lua}", &(pieces.join("\\par\n") + " last")));
    for engine in [PORTABLE, "pdflatex"] {
        let messages = project.run(engine).messages();
        let wanted = [
            r"\fmflabel lacks",
            r"\fmfblobn lacks",
            r"\fmfkeep lacks",
            "needs beamer",
            r"\fmflabel",
            r"\fmfdiagram lacks",
        ];
        assert!(
            messages.len() == 6 && messages.iter().zip(wanted).all(|(m, text)| m.contains(text)),
            "{messages:#?}"
        );
        assert!(project.text().matches("kept").count() == 6 && project.text().contains("last"));
    }
}

#[test]
fn in_beamer_a_command_takes_an_overlay() {
    let diagram = graph("", &format!(r"{PAIR}\fmf{{plain}}{{a,v}}\fmf<2>{{plain,foreground=red}}{{v,b}}"));
    let source = document(r"\usepackage{feynmf-lua}", &format!(r"\begin{{frame}}{diagram}\end{{frame}}"));
    let pages = Project::with(&source.replace("article", "beamer")).build(PORTABLE);
    assert!(
        pages.len() == 2 && pages[0].count_near([255, 0, 0]) == 0 && pages[1].count_near([255, 0, 0]) > 50
    );
}

#[test]
fn the_environment_of_tikz_feynman_names_its_cure() {
    let body = r"\begin{tikzpicture}\begin{feynman}\vertex (a); \diagram* {(a) -- (b)};\end{feynman}\end{tikzpicture}
        last \feynmandiagram{a -- b};";
    for preamble in ["", r"\tikzset{mine/.style={red}}\usetikzlibrary{calc}\tikzset{mine}"] {
        let project =
            Project::with(&document(&format!(r"\usepackage[feynmandiagram]{{feynmf-lua}}{preamble}"), body));
        project.run(PORTABLE).assert_only(r"Keep the line \usepackage{tikz-feynman}");
        assert!(project.text().contains("last"));
    }
}

#[test]
fn every_way_to_define_a_command_wins_over_our_new_ones() {
    let preamble = r"\usepackage{feynmf-lua}\NewExpandableDocumentCommand\fmfcut{}{one}\NewCommandCopy\fmfbrace\emph
        \NewDocumentEnvironment{fmfmatch}{}{three}{}\newcommand\fmfdiagram{four}";
    let project =
        Project::with(&document(preamble, r"\fmfcut\fmfbrace{two}\begin{fmfmatch}\end{fmfmatch}\fmfdiagram"));
    project.run(PORTABLE).assert_clean();
    assert_eq!(project.text().split_whitespace().collect::<String>(), "onetwothreefour");
}
