//! What is hidden keeps its room, and nothing else moves.

use super::*;

#[test]
fn nothing_moves_when_a_part_shows() {
    let commands = r"\fmfleft{i}\fmfright{l,m,n}\fmf{fermion,label=$e$}{i,u}\fmf{photon,momentum=$q$}{u,v}\fmf{gluon}{v,l}
        \fmf{fermion,f=red,momentum=$k$,momentum.color=red,also,label=$x$,label.color=red,HIDDEN}{u,n}
        \fmf{photon,f=red,HIDDEN}{v,m}\fmfv{label=$\gamma$,label.color=red,HIDDEN}{m}\fmflabel{$g$}{l}
        \fmfv{blob,f=red,also,label=pin,label.pin,label.color=red}{v}\fmfv{HIDDEN}{v}
        \fmfbrace{label=$X$}{l,m}\fmftimeaxis{}";
    for keys in ["box=tight", "box=tight,layout=auto,labels=auto"] {
        let project = Project::with(&sheets(
            PREAMBLE,
            &["hidden", "hidden=false"].map(|word| {
                let body = commands.replace("HIDDEN", word);
                format!(r"\kern-40bp\begin{{fmfgraph*}}[{keys}](140,80){body}\end{{fmfgraph*}}")
            }),
        ));
        project.run(NATIVE);
        let pages = project.pages("doc.pdf");
        assert!(pages[0].count(red) == 0 && pages[1].count(red) > 500, "{keys}");
        assert_eq!(pages[0].bounds(black), pages[1].bounds(black), "{keys}");
        for strip in 0..22 {
            let edges = [10.0 * f64::from(strip), 0.0, 10.0 * f64::from(strip + 1), 180.0];
            let [before, after] = [0, 1].map(|k| pages[k].cropped(edges).count(black));
            assert!(before.abs_diff(after) < 20, "{keys}, strip {strip}: {before} {after}");
        }
    }
}

#[test]
fn a_hidden_dot_leaves_no_hole_and_a_hidden_label_no_text() {
    let [dot, label] = drawn_once(
        "",
        [r"\fmf{plain}{a,v,b}\fmfv{d.sh=circle,d.si=9,hidden}{v}", r"\fmf{plain,label=x,label.hidden}{a,b}"],
    );
    assert_eq!(dot.pieces(black), 1);
    assert_alike(&dot, &label);
}

#[test]
fn a_label_fades_towards_the_page() {
    let [page] = drawn_once("", [r"\fmfv{label=\rule{10bp}{10bp},label.color=red,label.opacity=.2}{a}"]);
    assert!(page.count_near([255, 204, 204]) > 300 && page.count(red) == 0);
}
