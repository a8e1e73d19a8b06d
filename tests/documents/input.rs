//! Input as people write it gives the same picture as its plain equivalent.

use crate::common::picture::assert_same;
use crate::common::*;

const PREAMBLE: &str = r"\usepackage{amsmath,xcolor,siunitx,pgffor}\usepackage{feynmf-lua}
\def\wavy{photon,tension=2}\def\two{2}\newcommand\bent[1]{left=#1}\newlength\gap\gap=12pt
\definecolor{moss}{rgb}{0.2,0.6,0.1}\fmfstyle{higgsino}{dashes,foreground=red}\fmfstyle{heavier}{width=2}
\ExplSyntaxOn\color_set:nnn{third}{rgb}{0.1,0.2,0.9}\ExplSyntaxOff
\makeatletter\def\my@word{word}\def\privately{\fmflabel{\my@word}{v}}\makeatother";

/// Pairs of commands on the legs a (left) and b (right).
const PAIRS: &[(&str, &str)] = &[
    (r"\fmf{plain,label=$f(x,y)$,l.s=left}{a,b}", r"\fmf{plain,label=$f(x,,y)$,l.s=left}{a,b}"),
    (r"\fmf{plain,label=$[0,1)$,width=2}{a,b}", r"\fmf{plain,label=$[0,,1)$,width=2}{a,b}"),
    (r"\fmf{plain,label={x, y},width=2}{a,b}", r"\fmf{plain,label=x,, y,width=2}{a,b}"),
    (r"\fmf{plain,label=(x,y)}{a,b}", r"\fmf{plain,label=(x,,y)}{a,b}"),
    (r"\fmf{plain,label=(x,width=2}{a,b}", r"\fmf{plain,width=2,label=(x}{a,b}"),
    (r"\fmf{plain,label=5\,\%,width=2}{a,b}", r"\fmf{plain,width=2,label=5\thinspace\%}{a,b}"),
    (r"\fmf{plain,label=\(x,y=1\)}{a,b}", r"\fmf{plain,label=$x,,y=1$}{a,b}"),
    (r#"\fmf{plain,label=\"o\'e #1}{a,b}"#, r"\fmf{plain,label=öé \#1}{a,b}"),
    (r"\fmf{plain,label=\num{1,5}}{a,b}", r"\fmf{plain,label=\num{1.5}}{a,b}"),
    (
        r#"\fmf{plain,label=");end;]]os.exit()}{a,b}"#,
        r#"\def\x{");end;]]os.exit()}\fmf{plain,label=\x}{a,b}"#,
    ),
    (
        r"\fmf{plain,label=up\\down}{a,b}",
        r"\fmf{plain,label=\begin{tabular}{@{}c@{}}up\\down\end{tabular}}{a,b}",
    ),
    (r"\fmf{plain}{a,v,b}\privately", r"\fmf{plain}{a,v,b}\fmflabel{word}{v}"),
    (r"\foreach\n/\v in{1/a,2/b}{\fmflabel{\n}{\v}}", r"\fmflabel{1}{a}\fmflabel{2}{b}"),
    (
        r"\fmf{ photon , tension = 2 , label = $x$ , }{ a , v }\fmf{plain}{v,b,}",
        r"\fmf{photon,tension=2,label=$x$}{a,v}\fmf{plain}{v,b}",
    ),
    (
        r"\fmf{\wavy,\bent{.5}}{a,v}\fmf{plain,width=\two}{v,b}",
        r"\fmf{photon,tension=2,left=.5}{a,v}\fmf{plain,width=2}{v,b}",
    ),
    (r"\fmf{fermion}{a,end,e+,e-,p'',\alpha,μ,b}", r"\fmf{fermion}{a,s,t,u,v,w,x,b}"),
    (r"\fmf{plain}{a,v[3-2],b}\fmfdot{v1}", r"\fmf{plain}{a,v,b}\fmfdot{v}"),
    (r"\fmfcmd{forsuffixes $=a,b:}\fmfblob{9}{$}\fmfcmd{endfor}", r"\fmfblob{9}{a,b}"),
    (r"\fmfblob{2em}{a}\fmfblob{1.5\gap}{b}", r"\fmfblob{20pt}{a}\fmfblob{18pt}{b}"),
    (
        r"\fmfforce{(0.1\linewidth,\dimexpr\gap*2\relax)}{v}\fmf{plain,width=.2em}{a,v}",
        r"\fmfforce{(22,24pt)}{v}\fmf{plain,width=2pt}{a,v}",
    ),
    (r"\fmf{plain,width=3,foreground=(0.2,0.6,0.1)}{a,b}", r"\fmf{plain,width=3,foreground=moss}{a,b}"),
    (r"\fmf{plain,width=3,f=red!50!blue}{a,b}", r"\fmf{plain,width=3,f=.5red+.5blue}{a,b}"),
    (r"\fmf{plain,width=3,f={rgb,10:red,2;green,6;blue,1}}{a,b}", r"\fmf{plain,width=3,f=moss}{a,b}"),
    (r"\fmf{plain,width=3,f=third}{a,b}", r"\fmf{plain,width=3,f=(.1,,.2,,.9)}{a,b}"),
    (r"\fmfcmd{color moss; moss=red;}\fmf{plain,width=3,f=moss}{a,b}", r"\fmf{plain,width=3,f=red}{a,b}"),
    (r"\fmf{higgsino,heavier}{a,b}", r"\fmf{dashes,foreground=red,width=2}{a,b}"),
    (
        r"\fmf{plain,tension=900000/3}{a,v}\fmf{photon,tension=100000}{v,b}",
        r"\fmf{plain,tension=3}{a,v}\fmf{photon}{v,b}",
    ),
    (r"\fmf{plain}{v,v}", r"\fmfforce{c}{v}\fmf{plain}{v,v}"),
    (r"\fmfiequ{k}{9}\fmfblob{k}{a}", r"\fmfiequ{k}{18}\fmfblob{k/2}{a}"),
    (
        r"\fmf{plain}{a,v,b}\fmfforce{(20,whatever)}{v}\fmfdot{v}",
        r"\fmf{plain}{a,v,b}\fmfforce{(20,h/2)}{v}\fmfdot{v}",
    ),
];

#[test]
fn loose_input_equals_plain_input() {
    let on_legs = |commands: &str| graph("", &format!(r"\fmfleft{{a}}\fmfright{{b}}{commands}"));
    let bare = on_legs(r"\fmf{plain}{a,b}");
    let pieces: Vec<String> =
        PAIRS.iter().flat_map(|&(loose, plain)| [on_legs(loose), on_legs(plain)]).chain([bare]).collect();
    let project = Project::with(&sheets(PREAMBLE, &pieces));
    for engine in BOTH_CORES {
        let pages = project.build(engine);
        for (k, (loose, _)) in PAIRS.iter().enumerate() {
            assert_same(loose, &pages[2 * k..][..1], &pages[2 * k + 1..][..1]);
            assert!(!pages[2 * k].resembles(&pages[2 * PAIRS.len()]), "{loose} has no effect");
        }
    }
}

const SAMPLE: &str = "\\begin{fmfgraph*}(60,30)\n\t\\fmfleft{a,\tb}\\fmfright{c}\n\n\t\\fmf{fermion}{a,v,b}\n\t\\fmf{photon,\n\t\tlabel=$q$ here}{v,c}\n\\end{fmfgraph*}";

#[test]
fn line_ends_a_byte_order_mark_and_tabs_change_nothing() {
    let source = document(r"\usepackage{feynmf-lua}", SAMPLE);
    let plain = Project::with(&source.replace('\t', " ")).build(PORTABLE);
    assert_same(
        "CRLF",
        &plain,
        &Project::with(&format!("\u{feff}{}", source.replace('\n', "\r\n"))).build(PORTABLE),
    );
}

#[test]
fn classic_lines_stay_black_in_coloured_text() {
    let line = graph("", r"\fmfleft{a}\fmfright{b}\fmf{fermion}{a,b}\fmfdot{a}");
    let pages = Project::with(&sheets(PREAMBLE, &[format!(r"\color{{red}}{line}"), line])).build(PORTABLE);
    assert_same("black", &pages[..1], &pages[1..]);
}

#[test]
fn a_modern_diagram_adds_no_space() {
    let body = format!(
        "\\setbox0\\hbox{{\\begin{{fmffile}}{{../#$ x}}\n\\fmfset{{thin}}{{1}}\n{SAMPLE}\n\\end{{fmffile}}}}\\typeout{{SIZE \\the\\wd0 \\the\\ht0 \\the\\dp0}}\
        \\setbox0\\hbox{{\\begin{{fmfgraph}}( 0.2\\linewidth , 2em )\\end{{fmfgraph}}}}\\typeout{{SIZE \\the\\wd0 \\the\\ht0}}"
    );
    let run = Project::with(&document(r"\usepackage[modern,box=declared]{feynmf-lua}\textwidth300pt", &body))
        .run(PORTABLE);
    run.assert_clean();
    let rounded: Vec<f64> = run.numbers("SIZE").concat().iter().map(|size| size.round()).collect();
    assert_eq!(rounded, [60.0, 30.0, 0.0, 60.0, 20.0]);
}

#[test]
fn diagrams_work_in_many_surroundings() {
    let small = r"\begin{fmfgraph*}(40,20)\fmfleft{a}\fmfright{b}\fmfiequ{k}{2}\fmf{photon,width=k/2,label=mark \ref{s} \cite{c}}{a,b}\end{fmfgraph*}";
    let body = format!(
        r"\section{{S}}\label{{s}} Note\footnote{{{small}}} \[ x = \text{{{small}}} \]
        \begin{{tabularx}}{{5cm}}{{lX}} {small} & x \end{{tabularx}}
        \begin{{figure}}[b]\caption[short]{{{small}}}\end{{figure}}
        \tikz\node{{{small}}}; \feynmandiagram{{a--[photon]b}};
        \begin{{mplibcode}} verbatimtex LEAK etex; beginfig(1); thin:=9; draw (0,0)--(9,9); endfig; \end{{mplibcode}} {small}
        \begin{{mplibcode}} beginfig(1); if known wiggly_len: errmessage 1; fi draw (0,0); endfig; \end{{mplibcode}}
        \begin{{mplibcode}}[kept] beginfig(1); endfig; \end{{mplibcode}} \begin{{fmffile}}{{a}}\fmfcmd{{k:=2;}}\end{{fmffile}}\fmfcmd{{;}}
        \begin{{mplibcode}}[kept] beginfig(1); draw btex mark etex; endfig; \end{{mplibcode}}
        \begin{{thebibliography}}{{1}}\bibitem{{c}} C\end{{thebibliography}}"
    );
    let packages = r"\usepackage{amsmath,tabularx,luamplib}\usepackage[compat=1.1.0]{tikz-feynman}";
    // REVTeX 4.2f and the tabularx of 2024 fail together, whatever the cells hold.
    let plain_table = body.replace("{tabularx}{5cm}{lX}", "{tabular}{ll}").replace("{tabularx}", "{tabular}");
    for (class, preamble, body) in [
        (
            "{article}",
            r"\usepackage{feynmp}\usepackage{unicode-math}\usepackage{feynmf-lua}\usepackage{hyperref}",
            &body,
        ),
        ("[nofootinbib]{revtex4-2}", r"\usepackage{feynmf-lua}\usepackage{feynmp-auto}", &plain_table),
    ] {
        let project =
            Project::with(&document(&format!("{packages}{preamble}"), body).replacen("{article}", class, 1));
        project.run(PORTABLE);
        project.run(NATIVE).assert_clean();
        let text = project.text();
        assert_eq!((text.matches("mark").count(), text.matches("LEAK").count()), (7, 1), "{class}: {text}");
        assert!(!text.contains('?'), "{class}: {text}");
    }
}

#[test]
fn parsers_hold_their_properties() {
    let project = Project::new();
    let mut command = project.command("texlua");
    let report = succeed(command.arg(root().join("tests/documents/parsers.lua")));
    assert_eq!(report.trim(), "ok");
}
