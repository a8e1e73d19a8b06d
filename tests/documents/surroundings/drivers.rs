//! DVI, SVG and PNG.

use super::*;

fn source(class_options: &str, packages: &str) -> String {
    let pale = line("modern", "gluon,width=3,opacity=.4");
    let pieces = [
        graph(
            "",
            &format!(
                r"{PAIR}\fmf{{photon,label=$k$}}{{a,u}}\fmf{{fermion}}{{u,v,b}}\fmfblob{{20}}{{u}}\fmfdot{{v}}"
            ),
        ),
        graph(
            "",
            r"\fmfleft{a,c}\fmfright{b}\fmf{dbl_plain,label=slope,label.sloped,label.color=red}{a,b}\fmflabel{x}{c}
            \fmfv{d.sh=square,d.f=hatched}{b}",
        ),
        format!(r"\setbox0\hbox{{{pale}}}{pale}"),
    ];
    let body = pieces.join(r"\par") + r"\newpage" + &pale;
    document(&format!(r"\usepackage{{lmodern}}{packages}"), &body)
        .replace(r"\documentclass", &format!(r"\documentclass[{class_options}]"))
}

#[test]
fn dvipdfmx_draws_the_picture_of_pdf_mode() {
    let ours = r"\usepackage[export]{feynmf-lua}";
    let project = Project::with(&source("a5paper", ours));
    let expected = project.build(PORTABLE);
    let late = format!(r"{ours}\usepackage[dvipdfmx]{{graphicx}}");
    for (engine, class_options, packages) in [
        ("latex", "a5paper,dvipdfmx", ours),
        ("latex", "a5paper", &late),
        ("dvilualatex", "a5paper", r"\usepackage[dvipdfmx]{feynmf-lua}"),
        ("dvilualatex --shell-escape", "a5paper,dvipdfmx", r"\usepackage{tikz,feynmf-lua}"),
    ] {
        project.write("doc.tex", &source(class_options, packages));
        project.run(engine).assert_clean();
        succeed(project.command("dvipdfmx").arg("doc.dvi"));
        assert_same(&format!("{engine} {packages}"), &expected, &project.pages("doc.pdf"));
    }
}

#[test]
fn other_dvi_drivers_are_an_error() {
    let project = Project::with(&source("", r"\usepackage[export]{feynmf-lua}"));
    project.run(PORTABLE).assert_clean();
    for (engine, driver) in
        [("dvilualatex", ""), ("dvilualatex", "dvisvgm"), ("latex", ""), ("latex", "dvips")]
    {
        project.write("doc.tex", &source(driver, r"\usepackage{feynmf-lua}"));
        let run = project.run(engine);
        run.assert_only("give the class option `dvipdfmx'");
        assert!(!run.succeeded);
    }
}

/// Runs the document and the commands of docs/web.md.
#[test]
fn the_documented_way_gives_an_svg_and_a_png() {
    let page = std::fs::read_to_string(root().join("docs/web.md")).unwrap();
    let block =
        |language: &str| page.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap();
    let project = Project::new();
    project.write("diagram.tex", block("latex"));
    succeed(project.command("sh").args(["-ec", block("sh")]));
    let drawn = project.pages("diagram.pdf");
    assert!(drawn[0].ink() > 1000);

    let svg = ["-f", "pdf", "-o", "svg.pdf", "diagram.svg"];
    succeed(project.command("rsvg-convert").args(svg));
    let from_svg = &project.pages("svg.pdf")[0];
    assert!(from_svg.ink().abs_diff(drawn[0].ink()) < drawn[0].ink() / 10);

    let page = r"\documentclass{standalone}\usepackage{graphicx}
        \begin{document}\includegraphics{diagram.png}\end{document}";
    project.write("doc.tex", page);
    let from_png = &project.build("pdflatex")[0];
    assert!(
        from_png.width.abs_diff(drawn[0].width) <= 2
            && from_png.ink().abs_diff(drawn[0].ink()) < drawn[0].ink() / 4
    );
}
