//! Diagrams of our own, drawn by the installed feynmp and by both cores.

use crate::common::picture::assert_same;
use crate::common::*;

const PAIR: &str = r"\fmfleft{a}\fmfright{b}";
const FOUR: &str = r"\fmfleft{a,b}\fmfright{c,d}";

fn diagrams() -> Vec<String> {
    let mut all = Vec::new();
    for styles in [
        ["plain", "fermion", "photon", "gluon"],
        ["dashes", "scalar", "ghost", "zigzag"],
        ["double", "heavy", "dbl_wiggly", "dbl_curly"],
        ["dbl_dashes_arrow", "dbl_dots_arrow", "dbl_zigzag", "phantom_arrow"],
    ] {
        for [first, second] in [[styles[0], styles[1]], [styles[2], styles[3]]] {
            all.push(format!(
                r"{FOUR}\fmf{{{first}}}{{a,v,c}}\fmf{{{second},right=.3}}{{b,v}}\fmf{{{second},width=.6}}{{v,d}}\fmf{{{first},left=.7}}{{b,d}}"
            ));
        }
    }
    for (shape, fill) in
        [("circle", "shaded"), ("sq", "hatched"), ("pentagram", "35"), ("hexacross", "0"), ("tria", "gray25")]
    {
        all.push(format!(r"{PAIR}\fmf{{fermion}}{{a,v,b}}\fmfv{{d.sh={shape},d.f={fill},d.si=31,d.a=20,f=blue,l=$x$,l.a=100,l.d=20}}{{v}}"));
    }
    all.extend([
        format!(r"{FOUR}\fmf{{plain}}{{a,v,d}}\fmf{{plain}}{{b,v}}\fmf{{photon,label=$k$}}{{v,v}}\fmf{{dashes,right=80,tension=2}}{{v,v}}"),
        format!(r"{FOUR}\fmfpoly{{smooth,pull=1.2,filled=20,label=P}}{{p,q,r}}\fmf{{plain}}{{a,p}}\fmf{{plain}}{{c,q,d}}\fmf{{plain}}{{b,r}}"),
        format!(r"{FOUR}\fmf{{plain}}{{a,u,c}}\fmf{{plain,t=3}}{{b,v,d}}\fmffixedx{{.2w}}{{u,v}}\fmffreeze\fmf{{gluon,rubout}}{{u,v}}\fmf{{plain}}{{a,d}}"),
        format!(r"{PAIR}\fmf{{plain}}{{a,u,v,b}}\fmffixed{{(gap,9)}}{{a,u}}\fmffixed{{(gap,-20)}}{{u,v}}"),
        format!(r"{PAIR}\fmf{{plain}}{{a,v,b}}\fmfforce{{vloc(__v)+(0,20)}}{{m}}\fmf{{photon}}{{m,b}}\fmfipair{{p}}\fmfiset{{p}}{{vloc(__v)}}\fmffreeze\fmfi{{dots}}{{p--nw}}"),
        format!(r"{FOUR}\fmf{{plain}}{{a,v,c}}\fmf{{plain}}{{b,v}}\fmfiequ{{vloc(__v)}}{{(.7w,.6h)}}\fmfshift{{(0,5)}}{{v}}"),
        format!(r#"{PAIR}\fmfcmd{{vconnect("photon,left=.5,label=raw",__a,__b); vblob(9,__a); vlabel("end",__b);}}"#),
        format!(r"{PAIR}\fmfcmd{{style_def tick expr p = draw_plain p; shrink(.5); cfill(harrow(p,.8)); endshrink; label.top(btex $z_1$ etex, point .3 of p); enddef;}}\fmf{{tick}}{{a,b}}"),
        format!(r"{PAIR}\fmf{{plain}}{{a,b}}\Large\fmflabel{{\vspace{{-3pt}}low}}{{b}}\put(10,40){{put}}"),
        r"\fmfsurroundn{e}{5}\begin{fmffor}{k}{1}{1}{5}\fmf{dashes}{e[k],v[k]}\end{fmffor}\fmfcyclen{fermion}{v}{5}\fmfdotn{v}{5}".into(),
        r"\fmfstraight\begin{fmfsubgraph}(10,5)(.6w,.7h)\fmftopn{t}{4}\fmfbottom{b}\end{fmfsubgraph}\fmfn{photon}{t}{4}\fmf{plain}{b,t2}\fmfcurved".into(),
        r#"\fmfcmd{tile_from_string(brick,"**./..*");}\fmfiv{d.sh=square,d.f=brick,d.si=20}{c}"#.into(),
    ]);
    all.iter().map(|commands| graph("", commands)).collect()
}

fn source(package: &str) -> String {
    sheets(package, &diagrams())
        .replace("\\begin{document}", "\\begin{document}\\begin{fmffile}{figures}")
        .replace("\\end{document}", "\\end{fmffile}\\end{document}")
}

#[test]
fn both_cores_draw_what_feynmp_draws() {
    let reference = Project::with(&source(r"\usepackage{feynmp}\DeclareGraphicsRule{*}{mps}{*}{}"));
    reference.run(PORTABLE);
    succeed(reference.command("mpost").args(["-interaction=nonstopmode", "figures"]));
    let expected = reference.build(PORTABLE);
    let project = Project::with(&source(r"\usepackage{feynmf-lua}\DeclareGraphicsRule{*}{mps}{*}{}"));
    for engine in BOTH_CORES {
        assert_same(engine, &expected, &project.build(engine));
    }
    assert_eq!(project.files("."), ["doc.aux", "doc.log", "doc.pdf", "doc.tex"]);
}
