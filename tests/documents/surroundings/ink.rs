//! Opacity, the graphics state and colours.

use super::*;

const PALE: [u8; 3] = [204, 204, 204];

#[test]
fn opacity_holds_beside_packages_that_keep_the_page_resources() {
    let pale = line("", "plain,width=12,opacity=0.2");
    let article = |preamble: &str, body: &str| {
        document(&format!(r"{preamble}\usepackage{{feynmf-lua}}"), &format!("{body} text"))
    };
    // The first use of an opacity is in a box that is thrown away.
    let trial = format!(r"\setbox0\hbox{{{pale}}}\tikz\fill[opacity=.5,red](0,0)circle(1pt);{pale}");
    for source in [
        article(r"\usepackage{tikz}", &trial),
        format!(r"\DocumentMetadata{{}}{}", article("", &pale)),
        article("", &format!(r"\begin{{frame}}{pale}\end{{frame}}")).replace("{article}", "{beamer}"),
    ] {
        assert!(built(&source, &[]).1[0].count_near(PALE) > 4000, "{source}");
    }
}

#[test]
fn a_documents_own_verbatimtex_is_not_replayed() {
    let own = r"\begin{mplibcode}verbatimtex \global\advance\runs1 etex; beginfig(1); draw origin; endfig;
        verbatimtex \global\advance\runs1 etex; beginfig(2); draw origin; endfig;\end{mplibcode}";
    let body = format!(r"{own}{}\typeout{{runs \the\runs}}", line("", "plain"));
    let project = Project::with(&document(r"\usepackage{feynmf-lua}\newcount\runs", &body));
    assert_eq!(project.run(PORTABLE).numbers("runs"), [[2.0]]);
    assert!(project.pages("doc.pdf")[0].ink() > 300);
    let before_us =
        format!(r"\usepackage{{luamplib}}\newcount\runs\setbox0\hbox{{{own}}}\usepackage{{feynmf-lua}}");
    let project = Project::with(&document(&before_us, &body.replace(own, "")));
    assert_eq!(project.run(PORTABLE).numbers("runs"), [[2.0]]);
}

#[test]
fn ink_does_not_inherit_the_state_of_a_tikz_node() {
    let diagram =
        graph("", &format!(r"{PAIR}\fmf{{fermion}}{{a,v}}\fmf{{zigzag}}{{v,b}}\fmfblob{{20}}{{v}}"));
    let node =
        |style: &str| format!(r"\tikz[{style}]\node[inner sep=0pt,outer sep=0pt,text=black]{{{diagram}}};");
    let pieces = [node(""), node("dashed,line width=4pt,line cap=rect,line join=bevel,draw=red,fill=blue")];
    let (project, pages) = built(&sheets(r"\usepackage{tikz}\usepackage[export]{feynmf-lua}", &pieces), &[]);
    assert_pairs(&pages);
    // As version 1 wrote it.
    project.write("feynmf-lua.fmfexport", &project.read("feynmf-lua.fmfexport").replace("[] 0 d", ""));
    for engine in ["pdflatex", "xelatex"] {
        assert_same(engine, &pages, &project.build(engine));
    }
}

#[test]
fn a_colour_of_any_model_is_right() {
    let preamble = r"\usepackage{xcolor}\usepackage{feynmf-lua}\ExplSyntaxOn
        \color_model_new:nnn{ink}{Separation}{name=Blue,alternative-model=cmyk,alternative-values={1,.6,0,0}}
        \color_set:nnn{brand}{ink}{1}\color_set:nnn{tint}{ink}{.5}\color_set:nnn{hue}{hsb}{0,1,1}\ExplSyntaxOff
        \definecolor{web}{HTML}{00FF00}\definecolor{print}{cmy}{0,1,1}\definecolor{dim}{gray}{.4}";
    let pieces = [
        ["brand", "(1,,.6,,0,,0)"],
        ["tint", "(.5,,.3,,0,,0)"],
        ["hue", "red"],
        ["web", "green"],
        ["print", "(0,,1,,1,,0)"],
        ["dim", ".4white"],
    ];
    let pieces =
        pieces.as_flattened().iter().map(|colour| line("", &format!("plain,width=12,foreground={colour}")));
    let source = format!(
        r"\DocumentMetadata{{}}{}",
        document(preamble, &pieces.collect::<Vec<_>>().join(r"\newpage"))
    );
    assert_pairs(&built(&source, &[]).1);
}

#[test]
fn a_spot_colour_with_no_process_equivalent_is_an_error() {
    let preamble =
        r"\usepackage{xcolor,colorspace}\usepackage{feynmf-lua}\definespotcolor{brand}{Blue}{1,.6,0,0}";
    let pieces = [line("", "plain,foreground=brand"), format!(r"\color{{brand}}{}", line("modern", "plain"))];
    built(
        &sheets(preamble, &pieces),
        &["colour `brand' is not in the grey", "text's colour is not in the grey"],
    );
}

#[test]
fn lines_that_vanish_into_the_page_get_a_warning() {
    let classic = line("", "fermion");
    let dark = r"\pagecolor{black}\color{white}";
    for (body, warnings) in [
        (format!("{dark}{classic}"), 1),
        (format!(r"\pagecolor{{blue!20!black}}{classic}"), 1),
        (format!(r"\colorbox{{black}}{{\color{{white}}{classic}}}"), 1),
        (format!(r"\pagecolor{{yellow}}{}\color{{red}}{classic}", line("", "double")), 0),
        (
            format!(
                r"{dark}{}{}\fmfset{{foreground}}{{white}}{classic}",
                line("modern", "fermion"),
                line("", "double,f=white,b=black")
            ),
            0,
        ),
    ] {
        let source =
            document(r"\usepackage{xcolor,feynmf-lua}", &format!(r"{body}\textcolor{{red}}{{text}}"));
        built(&source, &vec!["vanish into the colour of the page. With the `modern' key"; warnings]);
    }
}
