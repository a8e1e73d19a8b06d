//! What the words and the syntax mean: each draws what its longhand draws.

use super::*;

fn between_legs(commands: &str) -> String {
    graph("modern", &format!(r"\fmfleft{{a}}\fmfright{{b}}{commands}"))
}

#[test]
fn the_words_of_a_line() {
    let pairs = [
        ("", "plain"),
        ("fermion", "fermion"),
        ("anti fermion", "fermion,arrow.direction=backward"),
        ("majorana", "plain,arrow.direction=inward"),
        ("anti majorana", "plain,arrow.direction=outward"),
        ("photon", "photon"),
        ("charged boson", "wiggly_arrow"),
        ("anti charged boson", "photon,arrow.direction=backward"),
        ("gluon", "gluon"),
        ("scalar", "dashes"),
        ("charged scalar", "scalar"),
        ("anti charged scalar", "scalar,arrow.direction=backward"),
        ("ghost", "dots"),
        ("plain, boson", "gaugino"),
        ("gluon, plain", "gluino"),
        ("graviton", "graviton"),
        ("zigzag, strands=2", "zigzag,strands=2"),
        ("double, with arrow=0.3", "dbl_plain,arrow=.3"),
        ("with reversed arrow=0.8", "plain,arrow=.8,arrow.direction=backward"),
        ("-stealth", "plain,arrow=1"),
        ("<->", "plain,arrow={0,1},arrow.direction=outward"),
        ("fermion, dashed, red, very thick", "scalar,foreground=red,width=1.2pt"),
        (
            "draw=blue!50!black, line width=3pt, opacity=0.5",
            "plain,foreground=blue!50!black,width=3pt,opacity=.5",
        ),
        ("half left", "plain,arc=180"),
        ("quarter right", "plain,arc=-90"),
        ("bend left", "plain,arc=60"),
        ("right=.2", "plain,right=.2"),
        ("out=60, in=200, looseness=2", "plain,out=60,in=200,looseness=2"),
        ("relative, out=-20, in=200, gluon", "gluon,arc=-40"),
        (
            "insertion=0.2, insertion=-0.4, insertion/size=5pt, insertion/style=red",
            "plain,insertion.pos={.2,.6},insertion.size=14.15pt,insertion.color=red",
        ),
        (
            "insertion={[style=red]0.3}, insertion={[size=6pt]0.7}",
            "plain,insertion.pos=.3,insertion.size=1.2arrow_len,insertion.color=red,also,insertion.pos=.7,insertion.size=17pt",
        ),
        ("charged ghost", "ghost"),
        ("anti charged ghost", "ghost,arrow.direction=backward"),
        ("dashed, anti fermion, blue", "scalar,arrow.direction=backward,foreground=blue"),
        ("with arrow=-0.2", "plain,arrow=.8"),
        ("with arrow=4mm", "plain,arrow.dist=4mm"),
        (
            "with arrow=0.2, with reversed arrow=0.5, with arrow=0.8",
            "plain,arrow={.2,.8},also,arrow=.5,arrow.direction=backward",
        ),
        ("majorana, with arrow=0.9", "majorana,also,arrow=.9"),
        ("out=60, in=240, relative, gluon", "gluon,out=60,in=240"),
        ("double distance=4pt", "double,double.dist=4pt"),
        ("dash dot", "plain,dash.pattern={3pt,2pt,0,2pt}"),
        ("dash pattern=on 9pt off 2pt", "plain,dash.pattern={9pt,2pt}"),
        ("momentum={[arrow style={Stealth-}]$p$}", "plain,momentum=$p$,momentum.side=left,momentum.reverse"),
        (
            "momentum={[arrow style={blue, dashed}, label style=red, label distance=5mm]$p$}",
            "plain,momentum=$p$,momentum.side=left,momentum.color=blue,momentum.dash={3pt,2pt},momentum.label.color=red,momentum.label.dist=5mm",
        ),
        ("photon, becomes=scalar", "photon,becomes=dashes"),
        ("insertion=bar", "plain,insertion=bar"),
        ("edge label=$k$", "plain,label=$k$,label.side=left"),
        ("edge label'=$k$", "plain,label=$k$,label.side=right"),
        (
            "blue, edge label={$k,l$}, near start",
            "plain,foreground=blue,label=$k,l$,label.side=left,label.pos=.25,label.color",
        ),
        (
            r#""$m$"' near end, "$n$"{red, font=\Large}"#,
            r"plain,label=$m$,label.side=right,label.pos=.75,also,label=\Large$n$,label.side=left,label.color=red",
        ),
        ("momentum=$p$", "plain,momentum=$p$,momentum.side=left"),
        ("rmomentum'=$p$", "plain,momentum=$p$,momentum.side=right,momentum.reverse"),
        (
            "momentum={[arrow style=red, arrow distance=5mm]$p$}",
            "plain,momentum=$p$,momentum.side=left,momentum.color=red,momentum.dist=5mm",
        ),
        (
            "momentum=$p$, reversed momentum'=$q$",
            "plain,momentum=$p$,momentum.side=left,also,momentum=$q$,momentum.side=right,momentum.reverse",
        ),
        (
            "decorate, decoration={snake, amplitude=5pt, segment length=20pt}",
            "wiggly,amplitude=5pt,period=20pt",
        ),
        (
            r"postaction={decorate}, decoration={markings, mark=at position .7 with {\arrow{>}}}",
            "plain,arrow=.7",
        ),
    ];
    let both = |(ours, classic)| {
        [format!(r"\fmfdiagram{{a -- [{ours}] b}}"), format!(r"\fmf{{{classic}}}{{a,b}}")]
            .map(|line| between_legs(&line))
    };
    assert_pairs(PACKAGE, &pairs.map(both));
}

#[test]
fn the_words_of_a_vertex() {
    let pairs = [
        ("dot", "dot"),
        ("dot, red, minimum size=9pt", "dot,decoration.size=9pt,foreground=red"),
        ("square dot, scale=2", "decoration.shape=square,decoration.size=8pt"),
        ("empty dot, minimum size=9pt", "decoration.shape=opendot,decoration.size=9pt"),
        ("crossed dot", "decoration.shape=crossed"),
        ("blob", "blob"),
        ("blob, fill=yellow", "blob,decoration.filled=full,fill.color=yellow"),
        (
            "blob, fill=none, particle=$M_{1234}$",
            "blob,decoration.filled=empty,label=$M_{1234}$,decoration.fit",
        ),
        (
            "diamond, minimum size=20pt",
            "decoration.shape=diamond,decoration.size=20pt,decoration.filled=empty",
        ),
        ("decoration.shape=pentagram", "decoration.shape=pentagram"),
        (
            "particle=$K$, rectangle, fill=yellow, draw",
            "decoration.shape=rectangle,fill.color=yellow,label=$K$,decoration.fit",
        ),
        ("pin=above:$x$", "also,label=$x$,label.pin,label.angle=90"),
        ("particle=$x$", "label=$x$,label.dist=0"),
        ("label=below:$x$", "label=$x$,label.angle=-90"),
        ("label={[red]45:$x$}, label={a: b}", "label=$x$,label.angle=45,label.color=red,also,label={a: b}"),
        (r#""$y$" above left"#, "label=$y$,label.angle=135"),
    ];
    let both = |(ours, classic)| {
        [
            format!(r"\fmfdiagram{{a -- v [{ours}] -- b}}"),
            format!(r"\fmf{{plain}}{{a,v,b}}\fmfv{{{classic}}}{{v}}"),
        ]
        .map(|commands| between_legs(&commands))
    };
    assert_pairs(PACKAGE, &pairs.map(both));
}

#[test]
fn groups_macros_and_styles() {
    let preamble = format!(
        r"{PACKAGE}\def\kind{{gluon}}\def\tail{{b -- [scalar] c}}\newcommand\leg[2]{{#1 -- [#2] v}}
        \newcommand\wave[1][photon]{{a -- [#1] b}}\fmfstyle{{W}}{{charged boson, edge label=$W$}}\fmfstyle{{heavy quark}}{{fermion,width=2}}
        \tikzset{{named/.style={{edge label=#1}}, named/.default=$n$}}
        \tikzfeynmanset{{pair/.style n args={{2}}{{{{#1, momentum={{$#2$}}}}}}, ghost/.append style={{blue, ultra thick}}}}"
    );
    let pairs = [
        (r"{a -- [photon] b -- [fermion] {c, d}}", "{a -- [photon] b; b -- [fermion] c; b -- [fermion] d}"),
        (r"{{a, b} -- {c -- e, d} -- f}", "{a -- c -- e, b -- d, e -- f, d -- f}"),
        (r"{{a, b} -- [complete bipartite] {c, d}}", "{a -- c, a -- d, b -- c, b -- d}"),
        (r"{{[cycle, edges=fermion] a, b, c}}", "{a -- [fermion] b -- [fermion] c -- [fermion] a}"),
        (r"[edges=gluon, nodes=dot]{a -- b}", "{a [dot] -- [gluon] b [dot]}"),
        (r"[edges=fermion]{a -- b -- [gluon] c}", "{a -- [fermion] b -- [gluon] c}"),
        (r"[red]{a [particle=$a$] -- b}", "{a [red, particle=$a$] -- [red] b}"),
        (
            r#"{"$e$" -> (b) -- [fermion] [dot], c/$f$ -- b}"#,
            "{a [particle=$e$] -- [->] b -- [fermion] d [dot], c [particle=$f$] -- b}",
        ),
        (r"{a -- [\kind] \tail}", "{a -- [gluon] b -- [scalar] c}"),
        (r"{\leg{a}{photon}, \leg{b}{gluon}, v -- c}", "{a -- [photon] v, b -- [gluon] v, v -- c}"),
        (
            r"{a -- v, \foreach \i in {1,...,3} {v -- o\i [particle=$\i$]}}",
            "{a -- v -- {x [particle=$1$], y [particle=$2$], z [particle=$3$]}}",
        ),
        (
            r"{a -- [W] b -- [heavy quark] c}",
            "{a -- [charged boson, edge label=$W$] b -- [fermion, line width=2] c}",
        ),
        (r"{a -- [named] b -- [named=$m$] c}", "{a -- [edge label=$n$] b -- [edge label=$m$] c}"),
        (r"{a -- [pair={gluon}{k}] b}", "{a -- [gluon, momentum=$k$] b}"),
        (r"{a -- [ghost] b}", "{a -- [dotted, blue, ultra thick] b}"),
        (
            r"[every boson={red}, every photon/.style={thick}]{a -- [boson] b -- [photon] c}",
            "{a -- [boson, red] b -- [boson, red, thick] c}",
        ),
        (r"[every vertex={dot}]{a [particle=$a$] -- b -- c}", "{a [particle=$a$] -- b [dot] -- c [dot]}"),
        (r"{a -- b, \fmf{gluon}{b,c} \fmfv{blob}{b}}", "{a -- b [blob] -- [gluon] c}"),
        (r"[small]{a -- [fermion] b}", "[every diagram=, small]{a -- [fermion] b}"),
        (r"[large]{a -- [fermion] b}", "[large]{a -- [fermion] b,}"),
        (r"{\wave, b -- [scalar] {c, d}}", "{a -- [photon] b -- [scalar] {c, d}}"),
        (r"{\wave[gluon], b -- [scalar] {c, d}}", "{a -- [gluon] b -- [scalar] {c, d}}"),
        (r"{v_{10} -- [zigzag] v_{11}}", "{a -- [zigzag] b}"),
        (r"{v1 -- [dotted] v01 -- [gluon] 1.1 -- 1.10}", "{a -- [dotted] b -- [gluon] c -- d}"),
        (r"{in 1 -- [graviton] in1 -- w}", "{a -- [graviton] b -- c}"),
        ("{a -- [higgs] b,\u{a0}b\u{200b} -- c,~b -- (d.east)}", "{a -- [higgs] b -- {c, d}}"),
        (r"[every gaugino={red, amplitude=3pt}]{a -- [gaugino] b}", "{a -- [gaugino, red, amplitude=3pt] b}"),
        (
            r"[edges=fermion, every dot={red}]{a [empty dot] -- b [crossed dot] -- c [square dot]}",
            "[edges=fermion]{a [empty dot, red] -- b [crossed dot, red] -- c [square dot, red]}",
        ),
        (r"{{[every gluon=blue] a -- [gluon] b} -- [gluon] c}", "{a -- [gluon, blue] b -- [gluon] c}"),
        (
            r"{a -- [e-] v -- [is=photon] w, v -- [mu+] b, w -- {c, d}}",
            r"{a [particle=$e^-$] -- [fermion] v -- [photon, label=$\gamma$] w,
                v -- [anti fermion] b [particle=$\mu^+$], w -- {c, d}}",
        ),
        (
            r"[amputated]{i -- a -- [fermion] b -- o, a -- [gluon] b}",
            "[incoming=a, outgoing=b]{a -- [fermion] b, a -- [gluon] b}",
        ),
        // Invisible lines do no harm.
        (
            r"[horizontal=a to v]{a -- [photon] v -- {b, c}, b -- [draw=none] c, a -- [opacity=0] x -- [opacity=0] c}",
            "[horizontal=a to v]{a -- [photon] v -- {b, c}}",
        ),
    ];
    assert_pairs(
        &preamble,
        &pairs.map(|pair| <[_; 2]>::from(pair).map(|graph| format!(r"\fmfdiagram{graph}"))),
    );
}

#[test]
fn labels_stay_text() {
    let labels =
        [r"a -- b; c", r"$[0,1)$", r#"\string"); end; btex"#, r"50\% \#1 ]]", r"x=1, y", r"Über $\gamma$"];
    let piece = |label| format!(r"\fmfdiagram{{a [particle={{{label}}}] -- [edge label={{{label}}}] b}}");
    let project = Project::with(&cropped(PACKAGE, &labels.map(piece)));
    project.run(PORTABLE).assert_clean();
    let text: String = project.text().split_whitespace().collect();
    for shown in ["a–b;c", "[0,1)", ");end;btex", "50%#1]]", "x=1,y", "Überγ"] {
        assert_eq!(text.matches(shown).count(), 2, "{shown} in {text}");
    }
}

#[test]
fn repeated_lines_all_show() {
    let piece = r"\fmfdiagram[horizontal=i to o, thick]{i -- a, b -- o, a -- [red] b, a -- [green] b, b -- [blue] a, b -- [cyan] b}";
    let page = &Project::with(&cropped(PACKAGE, &[piece])).build(PORTABLE)[0];
    for colour in [[255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 173, 239]] {
        assert!(page.count_near(colour) > 40, "{colour:?}");
    }
}
