//! The translated searches give the native ones' bits, and fail well.

use crate::common::picture::assert_same;
use crate::common::*;

const PACKAGE: &str = r"\usepackage{feynmf-lua}";
const SEARCHES: &str = "texmf/tex/luatex/feynmf-lua/feynmf-lua-searches.lua";
const BUBBLE: &str =
    r"\fmfleft{i}\fmfright{o}\fmf{photon,label=$q$}{i,a}\fmf{fermion,left}{a,b,a}\fmf{photon}{b,o}";
const STYLES: [&str; 5] = ["fermion", "photon", "gluon", "dashes", "plain"];

/// How many layouts and label searches succeeded. All replies must agree.
fn compare_bits(diagrams: &[String]) -> [usize; 2] {
    let mut counts = [0; 2];
    for part in diagrams.chunks(30) {
        let preamble = format!(r#"{PACKAGE}\directlua{{dofile "compare.lua"}}"#);
        let project = Project::with(&document(&preamble, &part.join("\\par\n")));
        project.write("compare.lua", include_str!("searches/compare.lua"));
        let run = project.run(NATIVE);
        assert!(!run.log.contains("compare.lua:"), "{:#?}", run.messages());
        if let Some(numbers) = run.numbers("different bits: ").first() {
            panic!("search {} differs for {}", numbers[0], part[numbers[2] as usize - 3]);
        }
        for numbers in run.numbers("same bits: ").iter().filter(|numbers| numbers[1] == 1.0) {
            counts[numbers[0] as usize - 1] += 1;
        }
    }
    counts
}

fn seeded_diagram(dice: &mut Dice) -> String {
    let (inner, automatic) = (2 + dice.below(4), dice.below(3) > 0);
    let vertex = |dice: &mut Dice| format!("v{}", dice.below(inner));
    let mut ends: Vec<[String; 2]> =
        (1..inner).map(|k| [format!("v{}", dice.below(k)), format!("v{k}")]).collect();
    ends.extend(["i", "j", "o"].map(|leg| [leg.into(), vertex(dice)]));
    ends.extend((0..dice.below(3)).map(|_| [vertex(dice), vertex(dice)]));
    let mut commands = String::from(r"\fmfleft{i,j}\fmfright{o}\fmflabel{$\mu^-$}{i}\fmflabel{$H$}{o}");
    for [from, to] in &ends {
        let option =
            dice.pick(&["", "", ",label=$k+q$", ",momentum=$p$", ",tension=2", ",left=.4,label=$W$"]);
        commands += &format!(r"\fmf{{{}{option}}}{{{from},{to}}}", dice.pick(&STYLES));
    }
    for _ in 0..dice.below(2) + usize::from(!automatic) {
        let ([from, to], amount) = (&ends[dice.below(inner + 2)], 20 + dice.below(25));
        commands += &match dice.below(if automatic { 6 } else { 2 }) {
            0 => format!(r"\fmffixedlength{{{amount}}}{{{from},{to}}}"),
            1 => format!(r"\fmffixedangle{{{}}}{{{from},{to}}}", 3 * amount - 60),
            2 => format!(r"\fmffixedy{{0}}{{{from},{to}}}"),
            3 => format!(r"\fmfblob{{12}}{{{to}}}"),
            _ => format!(r"\fmfforce{{({amount},27.3)}}{{{to}}}"),
        };
    }
    let layout = if automatic { dice.pick(&[",layout=auto", ",layout=auto,legs=free"]) } else { "" };
    match dice.below(5) {
        0 if automatic => format!(r"\begin{{fmfgraph*}}{commands}\end{{fmfgraph*}}"),
        _ => graph(&format!("modern,labels=auto{layout}"), &commands),
    }
}

#[test]
fn seeded_graphs_with_pins_lengths_and_angles_give_the_same_bits() {
    let count = std::env::var("SEARCHED_DIAGRAMS").map_or(60, |count| count.parse().unwrap());
    let mut dice = Dice(436);
    let [layouts, labels] = compare_bits(&(0..count).map(|_| seeded_diagram(&mut dice)).collect::<Vec<_>>());
    assert!(
        layouts > count * 9 / 10 && labels > count * 9 / 10,
        "{layouts} layouts, {labels} label searches"
    );
}

#[test]
#[ignore = "needs TOPOLOGIES=FILE, as benches/layouts.rs reads it"]
fn topologies_with_labels_give_the_same_bits() {
    let text = std::fs::read_to_string(std::env::var("TOPOLOGIES").unwrap()).unwrap();
    let diagram = |(number, line): (usize, &str)| {
        let topology: serde_json::Value = serde_json::from_str(line).unwrap();
        let names = |list: &serde_json::Value| serde_json::from_value::<Vec<String>>(list.clone()).unwrap();
        let mut commands = String::new();
        for (side, legs) in [("left", names(&topology["incoming"])), ("right", names(&topology["outgoing"]))]
        {
            if !legs.is_empty() {
                commands += &format!(r"\fmf{side}{{{}}}", legs.join(","));
            }
            commands.extend(legs.iter().map(|leg| format!(r"\fmflabel{{$p$}}{{{leg}}}")));
        }
        for (k, edge) in topology["edges"].as_array().unwrap().iter().enumerate() {
            commands += &format!(r"\fmf{{{},label=$k_{{{k}}}$}}{{{}}}", STYLES[k % 5], names(edge).join(","));
        }
        // No two have the same size, so no result comes from the store.
        let width = 200.0 + number as f64 / 10.0;
        format!(
            r"\begin{{fmfgraph*}}[modern,layout=auto,legs=free,labels=auto]({width},150){commands}\end{{fmfgraph*}}"
        )
    };
    let diagrams: Vec<String> = text.lines().enumerate().map(diagram).collect();
    assert_eq!(compare_bits(&diagrams), [diagrams.len(); 2]);
}

fn with_own_tree(source: &str) -> Project {
    let mut project = Project::with(source);
    succeed(project.command("cp").arg("-r").arg(texmf()).arg("texmf"));
    project.environment[0].1 = project.path("texmf").display().to_string();
    project
}

#[test]
fn without_sound_searches_there_is_an_error_and_the_tension_layout() {
    let project = with_own_tree(&sheets(PACKAGE, &[graph("", BUBBLE)]));
    let (whole, tension) = (project.read(SEARCHES), project.build(PORTABLE));
    project.write("doc.tex", &sheets(PACKAGE, &[graph("layout=auto", BUBBLE)]));
    let expect = |reason: &str| {
        let run = project.run(PORTABLE);
        run.assert_only(&format!("doc.tex:3: The layout failed: feynmf-lua-searches.lua {reason}"));
        assert_same(reason, &tension, &project.pages("doc.pdf"));
    };
    project.write(SEARCHES, &whole.replacen(env!("CARGO_PKG_VERSION"), "0.0.1", 1));
    expect("is of version 0.0.1");
    project.write(SEARCHES, &whole[..whole.len() / 2]);
    expect("is damaged");
    std::fs::remove_file(project.path(SEARCHES)).unwrap();
    expect("is not installed");
}

#[test]
fn the_searches_are_loaded_only_for_a_result_that_is_not_stored() {
    let project = Project::with(&document(PACKAGE, &graph("", BUBBLE)));
    let loads = || {
        project.run("lualatex -recorder").assert_clean();
        project.read("doc.fls").contains("feynmf-lua-searches.lua")
    };
    assert!(!loads());
    project.write("doc.tex", &document(PACKAGE, &graph("layout=auto,labels=auto", BUBBLE)));
    assert_eq!([loads(), loads()], [true, false]);
}

/// A line of many fixed lengths, whose search needs megabytes.
fn chain(count: usize) -> String {
    let links: String = (1..count).map(|k| format!(r"\fmffixedlength{{1}}{{v[{k}],v[{}]}}", k + 1)).collect();
    graph(
        "",
        &format!(
            r"\fmfleft{{v1}}\fmfright{{w}}\fmfn{{plain}}{{v}}{{{count}}}\fmf{{plain}}{{v{count},w}}{links}"
        ),
    )
}

#[test]
fn a_trap_spoils_only_its_own_diagram() {
    let small = ["layout=auto,labels=auto", "layout=auto,labels=auto,modern"].map(|keys| graph(keys, BUBBLE));
    let project = with_own_tree(&sheets(PACKAGE, &small));
    let expected = project.build(NATIVE);
    std::fs::remove_file(project.path("doc.fmflayout")).unwrap();

    let little_memory =
        project.read(SEARCHES).replacen("module.exports =", "module.most_pages = 8 module.exports =", 1);
    project.write(SEARCHES, &little_memory);
    project.write("doc.tex", &sheets(PACKAGE, &[&small[0], &chain(280), &small[1]]));
    project.run(PORTABLE).assert_only("doc.tex:4: The layout failed: the search broke off");
    let mut pages = project.pages("doc.pdf");
    assert!(pages.remove(1).ink() > 100);
    assert_same("the other diagrams", &expected, &pages);
}

#[test]
fn a_large_search_is_announced_on_the_terminal_before_it_starts() {
    // The run ends where the second search would start.
    let stop = r#"\directlua{require("feynmf-lua-core-translated").search = function() os.exit(0) end}"#;
    let project = Project::with(&document(
        PACKAGE,
        &format!("{}\n{stop}\n{}", graph("layout=auto", BUBBLE), chain(90)),
    ));
    let terminal = succeed(project.command("lualatex").args(["-interaction=nonstopmode", "doc"]));
    let notes: Vec<&str> = terminal.lines().filter(|line| line.contains("takes a while")).collect();
    assert_eq!(notes, ["feynmf-lua: doc.tex:5: this search takes a while."]);
}

/// Natively these come from the system or depend on the processor, and may differ in the last bit.
#[test]
fn the_searches_take_inexact_functions_from_the_libm_crate() {
    let text = std::fs::read_to_string(root().join("build/feynmf-lua-searches.lua")).unwrap();
    let functions: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("-- ")).collect();
    assert!(functions.contains(&"memcmp") && functions.iter().any(|name| name.contains("4libm")));
    let inexact = "sin cos sincos tan asin acos atan atan2 sinh cosh tanh exp exp2 expm1 log log2 log10 log1p pow cbrt hypot";
    let is_inexact = |name: &&str| inexact.split(' ').any(|c| c == *name) || name.contains("matrixmultiply");
    assert_eq!(functions.into_iter().find(is_inexact), None);
}

#[test]
fn installing_without_the_toolchain_names_the_cure() {
    let mut project = Project::with(&document(PACKAGE, &graph("", BUBBLE)));
    let parts =
        ["Makefile", "Cargo.toml", "Cargo.lock", "lua", "scripts", "src", "tex", "translator", "wasm"];
    succeed(project.command("cp").arg("-r").args(parts.map(|part| root().join(part))).arg("."));
    project.environment[0].1 = project.path("home").display().to_string();
    let said = succeed(project.command("make").args(["install", "CARGO=false"]));
    assert!(said.contains("searches are left out") && said.contains("make install-all"), "{said}");
    assert!(project.build(PORTABLE)[0].ink() > 300);
    project.write("doc.tex", &document(PACKAGE, &graph("layout=auto", BUBBLE)));
    project.run(PORTABLE).assert_only("make install-all");
}
