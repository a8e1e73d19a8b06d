//! pdfLaTeX and XeLaTeX with no export: feynmp draws what it knows, and the rest is an error.

use crate::common::picture::assert_same;
use crate::common::traits::{self, Row};
use crate::common::*;

const CLASSIC: &str = r"\fmfleft{a}\fmfright{b}\fmf{higgs,label=$x$,label.side=left}{a,b}\fmfdot{a}";

#[test]
fn a_classic_document_is_drawn_by_feynmp() {
    let preamble = r"\usepackage{lmodern}\usepackage{feynmf-lua}\fmfcmd{style_def higgs expr p = draw_zigzag p enddef;}\fmfset{thin}{2}";
    let pieces = [
        graph("", CLASSIC),
        format!(
            r"\begin{{fmffile}}{{own}}{}\end{{fmffile}}",
            graph("labels=classic,baseline=bottom", CLASSIC)
        ),
        graph("", CLASSIC).replace("(100,60)", r"(3cm,0.2\linewidth)"),
    ];
    let project = Project::with(&sheets(preamble, &pieces));
    let expected = project.build(PORTABLE);
    for engine in ["pdflatex -shell-escape", "xelatex -shell-escape"] {
        project.run(engine);
        project.run(engine).assert_only("feynmp-auto");
        // XeTeX clips feynmp's figures to their boxes, so its pictures are only nearly the same.
        let pages = project.pages("doc.pdf");
        assert!(
            pages.len() == pieces.len()
                && pages.iter().zip(&expected).all(|(a, b)| a.ink().abs_diff(b.ink()) < b.ink() / 5)
        );
        if engine.starts_with("pdf") {
            assert_same(engine, &expected, &pages);
        }
    }
}

/// A diagram, and what its one error must name, if it must give one.
type Case = (String, Option<String>);

fn case(commands: &str, lacking: Option<&str>) -> Case {
    (graph("", commands), lacking.map(String::from))
}

fn check(project: Project, preamble: &str, cases: &[Case]) {
    let body: String = cases.iter().map(|(piece, _)| format!("\\typeout{{CASE}}{piece}\\par\n")).collect();
    project.write(
        "doc.tex",
        &document(&format!(r"\usepackage{{xcolor}}\usepackage{{feynmf-lua}}{preamble}"), &body),
    );
    let log = project.run("pdflatex -no-shell-escape").log;
    assert_eq!(log.matches("\nCASE").count(), cases.len());
    for (part, (piece, lacking)) in log.split("\nCASE").skip(1).zip(cases) {
        let messages = Run { succeeded: true, log: part.into() }.messages();
        let fits = match (lacking, &messages[..]) {
            (Some(name), [message]) => {
                message.contains(name) && message.contains("needs LuaLaTeX or an export")
            }
            (lacking, messages) => lacking.is_none() && messages.is_empty(),
        };
        assert!(fits, "{piece}: wanted {lacking:?}, got {messages:#?}");
    }
}

fn cases_of(row: &Row) -> Vec<Case> {
    let name = &row.name;
    let quoted = format!("`{name}'");
    let lacking = row.has("new").then_some(quoted.as_str());
    match row.kind.as_str() {
        "linestyle" => vec![case(&format!(r"\fmf{{{name}}}{{a,b}}"), lacking)],
        "shape" => vec![case(&format!(r"\fmfv{{d.sh={name}}}{{a}}"), lacking)],
        "fill" => vec![case(&format!(r"\fmfv{{d.f={name}}}{{a}}"), lacking)],
        "option" => {
            let commands = [
                ("line", r"\fmf{plain,"),
                ("path", r"\fmfi{plain,"),
                ("vertex", r"\fmfv{"),
                ("polygon", r"\fmfpoly{"),
            ];
            let mut cases = Vec::new();
            for (_, command) in commands.iter().filter(|(kind, _)| row.words("on").contains(kind)) {
                let with = |value: &str| format!("{command}{name}={value}}}{{a}}");
                cases.push(case(&with("1"), lacking));
                cases.extend(row.words("newwords").iter().map(|word| case(&with(word), Some(word))));
            }
            cases
        }
        // A document cannot name a measure.
        "measure" => Vec::new(),
        kind => panic!("no case for a row of the kind {kind}"),
    }
}

#[test]
fn a_row_of_the_table_is_an_error_just_if_it_is_new() {
    // A copy beside the document has rows that the fallback cannot know in any other way.
    let table = traits::text()
        + "\\fmf@linestyle{ribbon}{new}\n\\fmf@shape{star}{new}\n\\fmf@fill{dotted}{new}\n\
           \\fmf@option{glow.size}{kind=number, on=line vertex, new}\n";
    let project = Project::new();
    project.write("feynmf-lua-traits.def", &table);
    check(project, "", &traits::rows(&table).iter().flat_map(cases_of).collect::<Vec<_>>());
}

#[test]
fn abbreviations_colours_commands_and_keys_are_judged_as_lualatex_reads_them() {
    let preamble = r"\fmfstyle{heavier}{width=2}\fmfcmd{color teal; style_def gluinos expr p = draw p enddef;
        style_def gaugino expr p = draw p enddef;}\ExplSyntaxOn\color_set:nnn{third}{rgb}{0,0,1}\ExplSyntaxOff";
    let cases = [
        case(r"\fmf{plain, l.p = .3}{a,b}", Some("`label.pos'")),
        case(r"\fmf{plain,l.s=above}{a,b}", Some("`above'")),
        case(r"\fmf{plain,l.sl}{a,b}", Some("`label.sloped'")),
        case(r"\fmfvn{d.w=3}{a}{2}", Some("`decoration.width'")),
        case(r"\fmf{plain,l,l.s=left,l.d=2,t=2,a=1,o=2,}{a,b}", None),
        case(r"\fmf{plain,label=in,, arrow,label=$x=y$}{a,b}", None),
        case(r"\fmfv{d.sh=cros,l=none}{a}\fmf{plain,label=\textbf{gluino}}{a,b}", None),
        case(r"\fmf{gaugino}{a,b}", None),
        case(r"\fmf{gluino}{a,b}", Some("`gluino'")),
        case(r"\fmf{plain,heavier}{a,b}", Some("`heavier'")),
        case(r"\fmf{plain,f=orange}{a,b}", Some("`orange'")),
        case(r"\fmf{plain,f=third}{a,b}", Some("`third'")),
        case(r"\fmf{plain,back=red!50}{a,b}", Some("`red!50'")),
        case(r"\fmf{plain,f=(1,0,0)}{a,b}", Some("The colour")),
        case(r"\fmf{plain,f=(1,,0,,0),b=teal}{a,b}\fmfv{f=red}{a}", None),
        case(r"\fmflevel{a,b}", Some(r"\fmflevel")),
        case(r"\fmfalong{.5}{a,b}{m}", Some(r"\fmfalong")),
        case(r"\fmfenclose{plain}{a,b}", Some(r"\fmfenclose")),
        (graph("layout=auto", ""), Some("A key".into())),
        (graph("scale=2", ""), Some("A key".into())),
        (graph("box=declared,alt=text", ""), None),
        (r"\begin{fmfgraph*}\fmf{plain}{a,b}\end{fmfgraph*}".into(), Some("no size".into())),
    ];
    check(Project::new(), preamble, &cases);
}
