//! The time of an automatic layout: `TOPOLOGIES=FILE cargo bench --bench layouts`.
//! Each line of FILE is a JSON object with the vertex names `incoming` and `outgoing`, and their pairs in `edges`.

use std::time::Instant;

use feynmf_lua::{Graph, Layout, Side};

fn layout_ms(topology: &serde_json::Value) -> f64 {
    let mut graph = Graph::new(142.0, 102.0).unwrap();
    graph.set_layout(Layout::AutoFreeLegs).unwrap();
    let vertices = |graph: &mut Graph, names: &serde_json::Value| -> Vec<_> {
        names.as_array().unwrap().iter().map(|name| graph.vertex(name.as_str().unwrap()).unwrap()).collect()
    };
    for (side, key) in [(Side::Left, "incoming"), (Side::Right, "outgoing")] {
        let legs = vertices(&mut graph, &topology[key]);
        graph.legs(side, &legs).unwrap();
    }
    for edge in topology["edges"].as_array().unwrap() {
        let ends = vertices(&mut graph, edge);
        graph.line(ends[0], ends[1], "plain").unwrap();
    }
    let start = Instant::now();
    graph.solve().unwrap();
    start.elapsed().as_secs_f64() * 1e3
}

fn main() {
    let Some(path) = std::env::var_os("TOPOLOGIES") else {
        return println!("Set TOPOLOGIES to time automatic layouts.");
    };
    let text = std::fs::read_to_string(path).unwrap();
    let mut times: Vec<f64> =
        text.lines().map(|line| layout_ms(&serde_json::from_str(line).unwrap())).collect();
    times.sort_by(f64::total_cmp);
    let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
    println!("{} automatic layouts: median {median:.1} ms, slowest {slowest:.1} ms", times.len());
}
