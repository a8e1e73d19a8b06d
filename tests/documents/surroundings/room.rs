//! The room that a diagram takes, against the installed feynmp.

use super::*;

const FEYNMP: &str = r"\usepackage{feynmp}\DeclareGraphicsRule{*}{mps}{*}{}";
const LINE: &str = r"\fmfleft{a} \fmfright{b} \fmf{plain}{a,b}";

fn with_feynmp(source: &str, files: &[&str]) -> (Project, Run) {
    let project = Project::with(&source.replace(r"\usepackage{feynmf-lua}", FEYNMP));
    project.run(PORTABLE);
    for file in files {
        succeed(project.command("mpost").args(["-interaction=nonstopmode", file]));
    }
    let run = project.run(PORTABLE);
    (project, run)
}

fn measured(pieces: &[String]) -> String {
    let measure = |piece| {
        format!("\\setbox0\\hbox{{\\rule{{0pt}}{{8pt}}{piece}}}\\typeout{{size \\the\\wd0 \\the\\ht0}}\n")
    };
    pieces.iter().map(measure).collect()
}

#[test]
fn a_classic_diagram_takes_the_room_of_feynmp() {
    let plain = |inside: &str| format!(r"\begin{{fmfgraph}}(30.3,20.3) {LINE} {inside}\end{{fmfgraph}}");
    let starred = format!(r"\begin{{fmfgraph*}}(30.3,20.3) {LINE} \end{{fmfgraph*}}");
    let mut pieces = vec![
        format!("A{} B", plain("")),
        format!("A {starred} B"),
        format!("$A{} B$", plain(r"\fmffreeze{} ")),
        plain(r"X \fmffreeze{} Y \fmfdot{a} "),
        plain(r"\begin{fmffor}{n}{1}{1}{2} \end{fmffor} \begin{fmfgroup} \end{fmfgroup} "),
        format!(r"\vbox{{{}{starred}}}", plain("\n\n")),
        format!(r"\fmfframe(1,2)(3,4){{ {starred} }} \fmfframe(1,2)(3,4){{ {} }}", plain("")),
    ];
    let mut dice = Dice(13);
    for unit in ["1pt", "1bp", "1mm", "0.1cm", "0.7pt"] {
        for _ in 0..6 {
            let size =
                format!("{},{}.{}", 1 + dice.below(200), 9 + dice.below(90), dice.pick(&[0, 0, 5, 27]));
            pieces.push(format!(r"\unitlength{unit}\begin{{fmfgraph}}({size}){LINE}\end{{fmfgraph}}"));
        }
    }
    pieces.extend([plain(r"\fmfkeep{kept} "), r"A\fmfreuse{kept}B".into()]);
    let files = [
        format!(r"A\begin{{fmffile}}{{one}} {starred} \end{{fmffile}} B"),
        r"A.\begin{fmffile}{two}\end{fmffile}B".into(),
    ];
    let body = format!(r"{}\begin{{fmffile}}{{all}}{}\end{{fmffile}}x", measured(&files), measured(&pieces));
    let source = document(r"\usepackage{lmodern}\usepackage{feynmf-lua}", &body);
    let expected = with_feynmp(&source, &["one", "two", "all"]).1.numbers("size");
    assert_eq!(expected.len(), pieces.len() + files.len());

    let project = Project::with(&source.replace("{feynmf-lua}", r"{feynmf-lua}\fmfsetup{export}"));
    for engine in [NATIVE, PORTABLE, "pdflatex"] {
        let run = project.run(engine);
        run.assert_clean();
        let found = run.numbers("size");
        assert_eq!(found.len(), expected.len());
        for (k, (ours, theirs)) in found.iter().zip(&expected).enumerate() {
            assert!(
                ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() < 0.03),
                "{engine} {k}: {ours:?} {theirs:?}"
            );
        }
    }
}

#[test]
fn a_standalone_figure_keeps_the_label_that_its_spaces_made_room_for() {
    let source = r"\documentclass{standalone}\usepackage{feynmf-lua}\begin{document}
        \begin{fmffile}{pics}
          \begin{fmfgraph*}(70,40)
            \fmfleft{a}\fmfright{b}\fmf{fermion}{a,b}\fmfv{label=$e$,label.dist=2}{a}
          \end{fmfgraph*}
        \end{fmffile}
        \end{document}";
    assert_same("standalone", &with_feynmp(source, &["pics"]).0.pages("doc.pdf"), &built(source, &[]).1);
}

#[test]
fn modern_sets_no_stray_spaces() {
    let diagram = |keys: &str| {
        format!(r"\begin{{fmfgraph}}[{keys}box=declared](30.3,20.3) \fmfkeep{{k}} {LINE} \end{{fmfgraph}}")
    };
    let in_file = |inside: &str| format!(r"\begin{{fmffile}}{{x}} {inside} \end{{fmffile}}");
    let pieces = [
        in_file(&diagram("modern,")),
        format!(r"\fmfsetup{{modern}}{}", in_file(&format!(r"\fmfframe(0,0)(0,0){{ {} }}", diagram("")))),
        r"\fmfreuse{k}".into(),
        diagram(""),
    ];
    let project = Project::with(&document(r"\usepackage{feynmf-lua}", &measured(&pieces)));
    let sizes = project.run(PORTABLE).numbers("size");
    assert!(sizes.len() == pieces.len() && sizes.iter().all(|size| size == &[30.3, 20.3]), "{sizes:?}");
}
