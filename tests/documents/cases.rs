//! The documents in `cases/`. Each names its right result, which is checked here in both cores.

use crate::common::picture::{Picture, Rgb, assert_same, dark};
use crate::common::*;

fn source(name: &str) -> String {
    let text = std::fs::read_to_string(root().join(format!("tests/documents/cases/{name}.tex"))).unwrap();
    text.lines().filter(|line| !line.starts_with('%')).map(|line| format!("{line}\n")).collect()
}

fn edited(name: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(source(name), |text, (old, new)| {
        assert!(text.contains(old), "{name} has no {old}");
        text.replace(old, new)
    })
}

/// Builds a source in both cores, checks its messages, and gives the project and its pages.
fn built(source: &str, messages: &[&str]) -> (Project, Vec<Picture>) {
    let project = Project::with(source);
    let [first, second] = BOTH_CORES.map(|engine| {
        let found = project.run(engine).messages();
        assert!(
            found.len() == messages.len() && found.iter().zip(messages).all(|(m, text)| m.contains(text)),
            "{found:#?}"
        );
        project.pages("doc.pdf")
    });
    assert_same("the cores", &first, &second);
    // Text alone would pass for ink.
    let vectors = succeed(project.command("pdftocairo").args(["-svg", "-l", "1", "doc.pdf", "-"]));
    assert!(vectors.contains("stroke-width"), "the first page has no lines");
    (project, second)
}

/// The case looks as it does when it is rewritten in a way that feynmp gets right.
fn like(name: &str, edits: &[(&str, &str)], messages: &[&str]) {
    let reference = Project::with(&edited(name, edits));
    assert!(reference.run(PORTABLE).succeeded);
    assert_same(name, &reference.pages("doc.pdf"), &built(&source(name), messages).1);
}

/// The case has these words in this order.
fn says(name: &str, words: &[&str]) -> Vec<Picture> {
    let (project, pages) = built(&source(name), &[]);
    let text = project.text();
    words.iter().fold(text.as_str(), |rest, word| {
        rest.split_once(word).unwrap_or_else(|| panic!("{name}: {word} in {text}")).1
    });
    pages
}

fn page(source: &str) -> Picture {
    built(source, &[]).1.remove(0)
}

fn red(pixel: Rgb) -> bool {
    pixel[0] > 200 && pixel[1] < 150
}

fn black(pixel: Rgb) -> bool {
    pixel.iter().all(|&channel| channel < 150)
}

macro_rules! cases {
    ($($name:ident: $check:expr;)*) => { $(#[test] fn $name() { let check: fn(&str) = $check; check(&stringify!($name).replace('_', "-")); })* };
}

cases! {
    amsmath_align: |n| drop(says(n, &["one", "two", "three"]));
    amsmath_file_inside: |n| drop(says(n, &["one"]));
    babel_french: |n| like(n, &[("bold_line,label=voie: $s$!", "plain,width=3,label=voie : $s$ !")], &[]);
    babel_german: |n| drop(says(n, &["Rück"]));
    beamer_overlay: |n| { let pages = says(n, &["step two"]); assert!(pages[1].ink() > pages[0].ink() + 500) };
    beamer_uncover: |n| like(n, &[("\\uncover<2>", "\\only<2>")], &[]);
    collapsed_loop: |n| drop(built(&source(n), &["`x,y' and `y,x' coincide", "`x' and `t'", "`t' and `u'", "`u' and `t'"]));
    colour_immediate_background: |n| assert!(page(&source(n)).count(|p| p[1] > 180 && p[0] < 90) > 150);
    colour_immediate: |n| assert!(page(&source(n)).count_near([255, 0, 0]) > 500);
    colour_names: |n| like(n, &[("=orange", "=(1,,.5,,0)"), ("(0,0.5,0)", "(0,,0.5,,0)")], &[]);
    colour_page: |n| {
        let white = |source: &str| { let picture = page(source); assert!(picture.count(|p| p[0] < 100) > 1000); picture.count(|p| p[2] > 200) };
        assert!(white(&source(n)) == 0 && white(&edited(n, &[("[modern]", "")])) > 500);
    };
    colour_text: |n| {
        let coloured = page(&edited(n, &[("label=red line", "label=red line,label.color")]));
        assert!(coloured.count(black) == 0 && coloured.count(red) > page(&source(n)).count(red) + 100);
    };
    equation_baseline: |n| {
        let picture = page(&edited(n, &[("{feynmf-lua}", "{xcolor,feynmf-lua}"), ("-i\\Sigma(p) =", "\\color{red}-"), ("+ \\cdots", ""), ("*}(90", "*}[baseline=axis](90"), ("\\fmf{photon,left,tension=0}{x,y}", "")]));
        let middle = |bounds: [f64; 4]| (bounds[1] + bounds[3]) / 2.0;
        assert!((middle(picture.bounds(red)) - middle(picture.bounds(black))).abs() < 0.6);
    };
    fmfblobn: |n| like(n, &[("\\fmfblobn{12}{v}{2}", "\\fmfblob{12}{v1,v2}")], &[]);
    fmfframe_blank_line: |n| like(n, &[("\\fmfframe(10,10)(10,10){", "\\indent\\kern10pt\\raisebox{10pt}[70pt]{"), ("\n  \n", "\n")], &[]);
    fmflabel_many: |n| like(n, &[("{a1,a2}\n\\end", "{a1}\\fmflabel{$e$}{a2}\n\\end")], &[]);
    inline_small: |n| {
        let [_, bottom, _, top] = page(&edited(n, &[("{feynmf-lua}", "{feynmf-lua}\\fmfsetup{inline}")])).bounds(dark);
        assert!(top - bottom < 20.0, "{}", top - bottom);
    };
    label_comma: |n| like(n, &[("x,y", "x,,y")], &[]);
    label_doubled_comma: |n| like(n, &[("$S(x,,y)\\,,q$", "\\word"), ("\\pagestyle", "\\def\\word{$S(x,y)\\,q$}\\pagestyle")], &[]);
    label_loop_index: |n| like(n, &[("\\fmflabel{$k_{\\n}$}{b\\n}}", "}\\fmflabel{$k_1$}{b1}\\fmflabel{$k_2$}{b2}\\fmflabel{$k_3$}{b3}")], &[]);
    label_noexpand: |n| like(n, &[("\\noexpand", "")], &[]);
    label_on_blob: |n| assert!(!page(&edited(n, &[("\\fmflabel{$\\Gamma$}", "\\fmfv{label=$\\Gamma$,label.color=red}")])).touches(red, black, 1.5));
    label_on_gluon: |n| assert!(!page(&edited(n, &[("label=gluon", "label=gluon,label.color=red")])).touches(red, black, 1.5));
    label_side_above: |n| like(n, &[("=above", "=left")], &[]);
    label_utf8_siunitx: |n| drop(says(n, &["Møller"]));
    labels_outside_box: |n| {
        let framed = page(&edited(n, &[("{feynmf-lua}", "{feynmf-lua}\\usepackage{xcolor}\\setlength{\\fboxsep}{0pt}"), ("\\fbox{", "\\fcolorbox{red}{white}{"), ("Left words", "\\color{white}"), ("\\noindent Text of the line above", "\\color{white}Text"), ("(120,60)", "(120,60)\\color{black}")]));
        let (frame, ink) = (framed.bounds(red), framed.bounds(black));
        assert!(frame[0] < ink[0] && frame[1] < ink[1] && ink[2] < frame[2] && ink[3] < frame[3] && ink[2] - ink[0] > 140.0);
    };
    large_size: |n| {
        let [left, bottom, right, top] = page(&source(n)).bounds(dark);
        assert!((right - left - 1200.0 * 72.0 / 25.4).abs() < 3.0 && (top - bottom - 400.0 * 72.0 / 25.4).abs() < 3.0);
    };
    lualatex_no_mpost: |n| assert_eq!(built(&source(n), &[]).0.files("."), ["doc.aux", "doc.log", "doc.pdf", "doc.tex"]);
    one_error_loses_rest: |n| like(n, &[("foton", "plain")], &["doc.tex:12: Unknown line style `foton'"]);
    output_directory: |n| {
        let project = Project::with(&source(n));
        std::fs::create_dir(project.path("build")).unwrap();
        project.run_file("lualatex -output-directory=build", "doc.tex", "build/doc.log").assert_clean();
        assert!(project.files(".") == ["build", "doc.tex"] && project.pages("build/doc.pdf")[0].ink() > 1000);
    };
    photon_arrow: |n| like(n, &[("\\fmf{wiggly_arrow", "\\fmfcmd{style_def own expr p = cdraw wiggly p; cfill arrow p; enddef;}\\fmf{own")], &[]);
    same_file_name: |n| like(n, &[("-fd}\n\\begin{fmfgraph*}(70,30)\n  \\fmfleft{a}\\fmfright{b}\n  \\fmf{gluon", "-other}\n\\begin{fmfgraph*}(70,30)\\fmfleft{a}\\fmfright{b}\\fmf{gluon")], &[]);
    stale_figure: |n| {
        let (project, _) = built(&source(n), &[]);
        project.write("doc.tex", &format!("\\def\\edited{{1}}{}", source(n)));
        assert!(project.build(PORTABLE)[0].ink() > 500 && !project.text().contains("OLD"));
    };
    standalone_crop: |n| {
        let picture = page(&source(n));
        let [left, bottom, right, top] = picture.bounds(dark);
        let (width, height) = (picture.width as f64 / 2.0, picture.height as f64 / 2.0);
        assert!([left, bottom, width - right, height - top].iter().all(|margin| (1.0..5.0).contains(margin)));
    };
    style_per_file: |n| like(n, &[("{style-per-file-b}\n", "{style-per-file-b}\n\\fmfcmd{style_def wavy_arrow expr p = cdraw (wiggly p); cfill (arrow p); enddef;}%\n")], &[]);
    subdirectory: |n| like(n, &[("figs/", "")], &[]);
    tabularx_subfig: |n| drop(says(n, &["one", "two", "four", "three"]));
    tadpole_pair: |n| like(n, &[("\\fmf{plain}{x,x}", "\\fmf{plain,right=270}{x,x}")], &[]);
    unstarred_labels: |n| like(n, &[("{fmfgraph}", "{fmfgraph*}")], &[]);
    vertex_digits: |n| like(n, &[("v01", "v1")], &["`v1' and `v01' are the same vertex", "`v1' and `v01' are the same vertex"]);
    vertex_empty_name: |n| like(n, &[("a1,,a2", "a1,spacer,a2")], &[]);
    vertex_prime: |n| like(n, &[("p'", "q"), ("v_", "v")], &[]);
    vertex_sign: |n| like(n, &[("e-", "em"), ("e+", "ep")], &[]);
    vertex_space: |n| like(n, &[(", ", ",")], &[]);
    vertex_typo: |n| like(n, &[(",bb2", "")], &["doc.tex:8: Vertex `bb2'"]);
}
