//! The graphics package, which feynmp loads and feynmf does not.

use super::*;

#[test]
fn graphics_is_there_for_a_class_a_style_file_and_the_preamble() {
    let project = Project::new();
    project.write("own.cls", r"\LoadClass{article}\newcommand\half[1]{\scalebox{0.5}{#1}}");
    project.write(
        "own.sty",
        r"\graphicspath{{art/}}\newsavebox\logo\sbox\logo{\rotatebox{90}{\rule{9pt}{50pt}}}",
    );
    project.write(
        "art/sketch.1",
        "%!PS\n%%BoundingBox: 0 0 20 20\n%%Creator: MetaPost\n%%EndProlog\n%%Page: 1 1\n 1 0 0 setrgbcolor\n\
         newpath 0 0 moveto\n20 0 lineto\n20 20 lineto\n closepath fill\nshowpage\n%%EOF\n",
    );
    let body =
        format!(r"\half{{{}}}\par\usebox\logo\par\ifpdf\includegraphics{{sketch.1}}\fi", line("", "plain"));
    project.write(
        "doc.tex",
        &document(r"\usepackage[export]{feynmf-lua}\usepackage{own}", &body).replace("article", "own"),
    );
    for engine in [NATIVE, PORTABLE, "pdflatex"] {
        let page = &project.build(engine)[0];
        let [left, _, right, _] = page.bounds(picture::dark);
        assert!(page.count_near([255, 0, 0]) > 600 && (right - left - 50.0).abs() < 2.0, "{engine}");
    }
}

#[test]
fn options_reach_graphics_through_us_and_after_us() {
    let (shown, framed, black) = (0, 1, 2);
    for (start, class, preamble, wanted) in [
        ("", "draft", r"\usepackage{feynmf-lua}\usepackage{graphicx}", framed),
        ("", "draft", r"\usepackage[final]{feynmf-lua}\usepackage{graphicx}", shown),
        ("", "", r"\usepackage[dvips,draft]{feynmf-lua}", framed),
        ("", "draft", r"\usepackage{feynmf-lua}\usepackage[final]{graphics}", shown),
        ("", "", r"\usepackage{feynmf-lua}\usepackage[pdftex,draft]{graphicx}\usepackage{rotating}", framed),
        (
            "",
            "",
            r"\usepackage{feynmf-lua}\PassOptionsToPackage{draft}{graphics}\usepackage{graphicx}",
            framed,
        ),
        ("", "", r"\usepackage{feynmf-lua}\usepackage[demo]{graphicx}", black),
        ("", "draft", r"\usepackage[final]{graphicx}\usepackage{feynmf-lua}", shown),
        (r"\DocumentMetadata{}", "", r"\usepackage{feynmf-lua}\usepackage[draft]{graphicx}", framed),
    ] {
        let source = document(preamble, r"\includegraphics{red.pdf}")
            .replace(r"\documentclass", &format!(r"{start}\documentclass[{class}]"));
        let project = Project::with(&source);
        std::fs::write(project.path("red.pdf"), red_square()).unwrap();
        let page = &project.build(PORTABLE)[0];
        let found = match (page.count_near([255, 0, 0]), page.ink()) {
            (9000.., _) => shown,
            (_, 9000..) => black,
            _ => framed,
        };
        assert!(found == wanted && page.ink() > 0, "{class} {preamble}: {found}");
    }
}

fn red_square() -> &'static [u8] {
    static BYTES: std::sync::OnceLock<Vec<u8>> = std::sync::OnceLock::new();
    BYTES.get_or_init(|| {
        let project = Project::with(
            r"\documentclass{standalone}\usepackage{color}\begin{document}\color{red}\rule{60pt}{60pt}\end{document}",
        );
        project.run("pdflatex").assert_clean();
        std::fs::read(project.path("doc.pdf")).unwrap()
    })
}
