//! `\fmfprocess`, and particles in the notation. The generator's own tests are in `src/process/`.

use crate::common::picture::assert_same;
use crate::common::*;

const PACKAGE: &str = r"\usepackage{amsmath,xcolor,feynmf-lua}";

fn counts(run: &Run) -> Vec<usize> {
    run.numbers("feynmf-lua: diagrams=").iter().map(|numbers| numbers[0] as usize).collect()
}

/// The pages come in pairs that must look the same.
fn assert_pairs(preamble: &str, pairs: &[(&str, &str)]) {
    let pieces: Vec<_> = pairs.iter().flat_map(|&(first, second)| [first, second]).collect();
    let pages = Project::with(&sheets(&format!("{PACKAGE}{preamble}"), &pieces)).build(NATIVE);
    assert_eq!(pages.len(), pieces.len());
    for (pair, (source, _)) in pages.chunks(2).zip(pairs) {
        assert!(pair[0].ink() > 150, "{source}");
        assert_same(source, &pair[..1], &pair[1..]);
    }
}

#[test]
fn both_cores_find_as_many_diagrams_as_feyngraph() {
    let (mut body, mut expected) = (String::new(), Vec::new());
    for row in include_str!("../counts.tsv").lines().filter(|row| !row.starts_with('#')) {
        let cells: Vec<_> = row.split('\t').collect();
        for (orders, count) in [("leading", cells[2]), ("all", cells[3])] {
            body += &format!("\\fmfprocess[loops={},orders={orders},pick=1]{{{}}}\n", cells[1], cells[0]);
            expected.push(count.parse::<usize>().unwrap());
        }
    }
    // Drawing them would take most of the time.
    let source =
        document(&format!(r"{PACKAGE}\makeatletter\def\fmf@term#1#2#3{{#3\par}}\makeatother"), &body);
    let texts = BOTH_CORES.map(|engine| {
        let project = Project::with(&source);
        let run = project.run(engine);
        run.assert_clean();
        assert_eq!(counts(&run), expected, "{engine}");
        project.text()
    });
    assert!(texts[0] == texts[1] && texts[0].contains("is=mu+"));
}

#[test]
fn a_particle_is_a_style_an_arrow_and_a_label() {
    let preamble =
        r"\fmfparticle{LQ}{charged scalar,red,label=$S$,alias=lepto}\fmfparticle{b}{blue}\fmfstyle{s}{gluon}";
    let vertex = |lines: &str| format!(r"\fmfdiagram[small,incoming=i,outgoing={{p,o}}]{{{lines}}}");
    let graphs = [
        ("i--[gamma]a--[E-]o,a--[e+]p", r"i[particle=$\gamma$]--[photon]a--[fermion]o[particle=$e^-$],a--[anti fermion]p[particle=$e^+$]"),
        ("i--a--[W+]b--{o,p}", r"i--a--[boson,edge label=$W^+$]b--{o,p}"),
        ("i--[lepto]a--[b~]o,a--[LQ~]p[particle=$x$]", r"i[particle=$S$]--[charged scalar,red]a--[anti fermion,blue]o[particle=$\bar b$],a--[anti charged scalar,red]p[particle=$x$]"),
        ("i--[photon]a--[s]o,a--[is=s]p", "i--[boson]a--[gluon]o,a--[fermion]p[particle=$s$]"),
    ]
    .map(|(short, long)| (vertex(short), vertex(long)));
    assert_pairs(preamble, &graphs.each_ref().map(|(short, long)| (&**short, &**long)));
}

#[test]
fn a_process_is_drawn_as_one_would_write_it() {
    let pairs = [
        (
            r"\fmfprocess[small,pick=3]{g g > t t~}",
            r"\fmfdiagram[small,incoming={j,i},outgoing={p,o}]{i--[g]a,j--[g]b,a--[t]b,b--[t]o,a--[t~]p}",
        ),
        (
            r"\fmfprocess[small,merge,momenta={p,,k}]{q q~ > e- e+}",
            r"\fmfdiagram[small,incoming={j,i},outgoing={p,o}]{i--[q,momentum=$p$]a,j--[q~]a,a--[a/Z]b,b--[e-,momentum=$k$]o,b--[e+]p}",
        ),
        (
            r"\fmfparticle{Z'}{boson,red}\fmfvertex{Z' > f f~}\def\decay{Z' \to t t~}\fmfprocess[small]{\decay}",
            r"\fmfdiagram[small,incoming=i,outgoing={p,o}]{i[particle=$Z'$]--[boson,red]a,a--[t]o,a--[t~]p}",
        ),
        (
            r"\fmfprocess[time=up,height=3cm,pick=1]{u d > u d}",
            r"\fmfdiagram[time=up,height=3cm,incoming={i,j},outgoing={o,p}]{i--[u]a--[u]o,j--[d]b--[d]p,a--[g]b}",
        ),
    ];
    assert_pairs("", &pairs);
}

#[test]
fn merging_leaves_the_diagrams_of_the_books() {
    let processes = ["g g > H", "g g > H H", "H > a a", "a a > a a", "e- e- > e- e-", "p p > t t~", "a > a"];
    let body = processes.map(|process| format!("\\fmfprocess[merge,pick=1,small]{{{process}}}\n")).concat();
    let project = Project::with(&document(PACKAGE, &body));
    let run = project.run(NATIVE);
    run.assert_clean();
    assert_eq!(counts(&run), [1, 4, 3, 15, 2, 4, 3]);
    assert!(project.text().contains("t/b"));
}

#[test]
fn the_source_draws_the_same_diagram() {
    let process = r"\fmfprocess[source,small,momenta,pick=2]{e- a > e- a}";
    let project = Project::with(&sheets(PACKAGE, &[process]));
    let drawn = project.build(NATIVE);
    let source = project.read("doc.fmfsource");
    assert!(source.starts_with("% e- a > e- a, diagram 2 of 2\n\\fmfdiagram["), "{source}");
    project.write("doc.tex", &sheets(PACKAGE, &[source.trim_end()]));
    assert_same("source", &drawn, &project.build(NATIVE));
}

#[test]
fn a_set_breaks_over_lines_and_pages_and_is_a_sum_in_a_formula() {
    let preamble = format!(r"{PACKAGE}\textheight=6cm\textwidth=8cm");
    let body = r"\fmfprocess[small,numbers,pick=3-]{g g > t t~ H}\[\fmfprocess[small]{e- e- > e- e-}\]";
    let project = Project::with(&document(&preamble, body));
    let run = project.run(NATIVE);
    run.assert_clean();
    assert!(!run.log.contains("Overfull \\hbox"), "{}", run.log);
    let text = project.text();
    let pages: Vec<_> = text.split('\u{c}').collect();
    assert!(pages[0].contains("(3)") && !pages[0].contains("(8)") && text.contains("(8)"), "{text}");
    assert_eq!(text.matches('+').count(), 3);
}

#[test]
fn the_export_holds_a_process_and_sees_an_edit() {
    let preamble = r"\usepackage{amsmath,xcolor,lmodern}\usepackage[export]{feynmf-lua}
        \fmfparticle{Z'}{zigzag,red}\fmfvertex{Z' > f f~}";
    let body = r"\fmfprocess[small,letters,momenta]{u u~ > t t~ / g}
        \begin{align} M &= \fmfprocess[small,merge,pick=1-2]{e+ e- > e+ e- $ Z} \end{align}
        \fmfdiagram{a -- [Z'] b -- [t~] c, b -- [t] d}";
    let source = document(preamble, body);
    let project = Project::with(&source);
    let expected = project.build(PORTABLE);
    assert_same("pdflatex", &expected, &project.build("pdflatex"));
    for (old, new) in
        [("t t~ / g", "t t~ / a"), ("pick=1-2", "pick=2-3"), ("Z' > f f~", "Z' > q q~"), ("zigzag", "boson")]
    {
        project.write("doc.tex", &source.replace(old, new));
        let messages = project.run("pdflatex").messages();
        assert!(
            !messages.is_empty() && messages.iter().all(|text| text.contains("since the export")),
            "{new}: {messages:?}"
        );
    }
}

#[test]
fn a_stored_process_needs_no_search() {
    let project = Project::with(&document(PACKAGE, r"\fmfprocess[small]{e+ e- > Z H}"));
    let searches = || project.read("doc.fls").contains("feynmf-lua-searches.lua");
    let first = project.build("lualatex -recorder");
    assert!(searches());
    assert_same("stored", &first, &project.build("lualatex -recorder"));
    assert!(!searches());
}

#[test]
fn mistakes_in_a_process() {
    crate::faults::check("process.tex", &[PORTABLE]);
}
