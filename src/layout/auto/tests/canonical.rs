//! Names, the order of lines and the end that a line is written from do not matter.

use super::*;

const STYLES: [&str; 5] = ["fermion", "photon", "gluon", "higgs", "plain"];

/// A tree with a few further lines, and up to five legs.
pub(super) fn random_graph(random: &mut Random) -> Graph {
    let inner = &"abcdef"[..1 + random.below(6)];
    let (left, right) = (&"ij"[..1 + random.below(2)], &"opq"[..1 + random.below(3)]);
    let any = |random: &mut Random, below: usize| inner.as_bytes()[random.below(below)] as char;
    let mut pairs: Vec<[char; 2]> =
        inner.chars().enumerate().skip(1).map(|(at, node)| [any(random, at), node]).collect();
    pairs.extend(left.chars().chain(right.chars()).map(|leg| [leg, any(random, inner.len())]));
    for _ in 0..random.below(3) {
        pairs.push([any(random, inner.len()), any(random, inner.len())]);
    }
    let chains: Vec<String> =
        pairs.iter().map(|[from, to]| format!("{}:{from}{to}", STYLES[random.below(5)])).collect();
    Graph::natural(left, right, &chains.join(" "))
}

fn rewritten(graph: &Graph, random: &mut Random) -> Graph {
    let mut names = graph.names.clone();
    random.shuffle(&mut names);
    let new = |old: usize| names.iter().position(|&name| name == graph.names[old]).unwrap();
    let mut diagram = graph.diagram.clone();
    diagram.rows.iter_mut().flat_map(|row| &mut row.legs).for_each(|leg| *leg = new(*leg));
    for edge in &mut diagram.edges {
        (edge.from, edge.to) = (new(edge.from), new(edge.to));
        *edge = if random.below(2) == 0 { edge.reversed() } else { *edge };
    }
    random.shuffle(&mut diagram.edges);
    random.shuffle(&mut diagram.rows);
    Graph { names, diagram }
}

/// The middles of the lines, in an order that does not depend on theirs.
fn ink(picture: &Picture) -> Vec<[i64; 2]> {
    let middles = picture.arcs().into_iter().map(|arc| arc.at(0.5));
    let mut points: Vec<_> =
        middles.map(|at| [at.x, at.y].map(|value| (100.0 * value + 0.137).floor() as i64)).collect();
    points.sort_unstable();
    points
}

#[test]
fn a_graph_that_is_written_another_way_has_the_same_picture() {
    let mut random = Random::new(20);
    let vacuum = [
        "plain:abcda plain:ac plain:bd",
        "fermion:abcda photon:ab gluon:cd",
        "plain:abcdefa plain:ad plain:be plain:cf",
    ];
    let mut graphs: Vec<Graph> = vacuum.map(|chains| Graph::natural("", "", chains)).into();
    graphs.extend((0..60).map(|_| random_graph(&mut random)));
    for (number, mut graph) in graphs.into_iter().enumerate() {
        if number % 2 == 0 {
            free_legs(&mut graph.diagram);
        }
        let (first, second) = (graph.draw(), rewritten(&graph, &mut random).draw());
        assert!(first.arcs().len() >= graph.diagram.edges.len());
        assert_eq!(ink(&first), ink(&second), "graph {number}");
    }
}
