//! TikZ over a diagram, and diagrams in a picture.

use super::*;

const PREAMBLE: &str = r"\usepackage{tikz}\usepackage[export]{feynmf-lua}";

fn red([r, g, b]: picture::Rgb) -> bool {
    r > 200 && g < 90 && b < 90
}

fn middle_of_red(page: &Picture) -> [f64; 2] {
    let [left, bottom, right, top] = page.bounds(red);
    [(left + right) / 2.0, (bottom + top) / 2.0]
}

#[test]
fn vertices_and_the_middles_of_lines_are_nodes() {
    let commands = r"\fmfforce{(0,0)}{a}\fmfforce{(80,0)}{b}\fmf{plain}{a,b}\fmf{plain,left}{a,b}\fmfforce{(80,40)}{c}\fmfblob{20}{c}";
    let dot = |point: &str| format!(r"\fill[red] ({point}) circle (2pt);");
    let over = |keys: &str, point: &str| {
        format!(r"\smash{{{}}}", graph(&format!("{keys},tikz={{{}}}", dot(point)), commands))
    };
    let pieces = [
        over("", "a"),
        over("", "b-a"),
        over("", "a-b-2"),
        over("", "c.north"),
        over("scale=.5", "b"),
        format!(
            r"\begin{{tikzpicture}}[overlay]{}{}\end{{tikzpicture}}",
            graph("name=L,node={anchor=south west,outer sep=0pt,at={(20bp,10bp)}}", commands),
            dot("L-b")
        ),
    ];
    let project = Project::with(&sheets(PREAMBLE, &pieces));
    for engine in [PORTABLE, "pdflatex"] {
        let found: Vec<_> = project.build(engine).iter().map(middle_of_red).collect();
        // The first dot sticks out of the diagram, and the box grows by its radius.
        let wanted = [[2.0, 0.0], [40.0, 0.0], [40.0, 40.0], [80.0, 50.0], [40.0, 0.0], [100.0, 10.0]];
        for (found, [x, y]) in found.iter().zip(wanted) {
            assert!(
                (found[0] - 50.0 - x).abs() < 0.8 && (found[1] - 50.0 - y).abs() < 0.8,
                "{engine}: {found:?}, not {x} {y}"
            );
        }
    }
}

#[test]
fn without_tikz_or_a_picture_the_keys_say_so() {
    let pieces = [line(r"tikz={\draw (a) -- (b);}", "plain"), line("name=L", "plain")];
    let project = Project::with(&sheets(r"\usepackage{feynmf-lua}", &pieces));
    let messages = project.run(PORTABLE).messages();
    assert!(messages.len() == 2 && messages[0].contains(r"Put \usepackage{tikz}"), "{messages:#?}");
    assert!(
        messages[1].contains("in a tikzpicture")
            && project.pages("doc.pdf").iter().all(|page| page.ink() > 150)
    );
}
