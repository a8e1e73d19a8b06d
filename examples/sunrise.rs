//! Prints a sunrise diagram as a MetaPost program: `cargo run --example sunrise > sunrise.mp`.

use feynmf_lua::{Error, Graph, Layout, Side};

fn main() -> Result<(), Error> {
    let mut graph = Graph::new(120.0, 60.0)?;
    graph.set_layout(Layout::Auto)?;
    let [i, a, b, o] = [graph.vertex("i")?, graph.vertex("a")?, graph.vertex("b")?, graph.vertex("o")?];
    graph.legs(Side::Left, &[i])?;
    graph.legs(Side::Right, &[o])?;
    for (from, to) in [(i, a), (a, b), (a, b), (a, b), (b, o)] {
        graph.line(from, to, "plain")?;
    }
    graph.solve()?;
    print!("{}", graph.metapost()?);
    Ok(())
}
