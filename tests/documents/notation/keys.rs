//! Walks the tables of keys: each changes a picture or is listed as idle, and their order does not matter.

use super::*;

const LIST_KEYS: &str = r#"\directlua{
    for kind, names in pairs {
      line = require("feynmf-lua-notation-line-words").names(),
      vertex = require("feynmf-lua-notation-vertex-words").names(),
      diagram = require("feynmf-lua-notation-diagram-words").WORDS.own_names(),
    } do texio.write_nl("log", "KEYS " .. kind .. " " .. table.concat(names, ",")) texio.write_nl("log", "") end}"#;

/// The keys go where the graph has `@`. Each kind has a file in `keys/` with rows `NAMES | VALUE | KEYS | GRAPH`: what
/// those keys are given, and the other keys and the graph that give them something to act on. A key with no row is
/// tried bare and alone.
const KINDS: [(&str, &str); 3] = [
    ("line", "[small]{a -- [@] b -- {c, d}}"),
    ("vertex", "[small]{a -- v [@] -- b, v -- c}"),
    ("diagram", "[@]{a [particle=$a$] -- [fermion] v -- [photon] b, v -- c [dot]}"),
];

/// The pages as bytes, so that the least change shows. Keys that only a later one needs may have a warning.
fn exact_pages<S: AsRef<str>>(graphs: &[S], may_warn: impl Fn(&str) -> bool) -> Vec<Vec<u8>> {
    let pieces: Vec<_> = graphs.iter().map(|graph| format!(r"x\fmfdiagram{}", graph.as_ref())).collect();
    let project = Project::with(&cropped(PACKAGE, &pieces));
    let messages = messages_by_line(&project.run(NATIVE));
    let named = messages.iter().map(|(line, said)| (graphs[line - FIRST_LINE].as_ref(), said));
    let blamed: Vec<_> = named.filter(|(graph, _)| !may_warn(graph)).collect();
    assert!(blamed.is_empty(), "{blamed:#?}");
    project.write("pages/.keep", "");
    succeed(project.command("pdftoppm").args(["-r", "200", "doc.pdf", "pages/page"]));
    let read = |name: &String| std::fs::read(project.path(&format!("pages/{name}"))).unwrap();
    let pages: Vec<_> = project.files("pages")[1..].iter().map(read).collect();
    assert_eq!(pages.len(), graphs.len());
    pages
}

/// The graph without the key, and with it.
fn trial(name: &str, rows: &str, usual_graph: &str) -> [String; 2] {
    let fits = |row: &Vec<&str>| row[0].split(", ").any(|known| known == name);
    let row = rows.lines().map(|row| row.split('|').map(str::trim).collect()).find(fits).unwrap_or_default();
    let column = |k: usize| row.get(k).copied().filter(|text| !text.is_empty());
    let key = match column(1) {
        Some(value) if name == "\"" => value.to_string(),
        Some(value) => format!("{name}={value}"),
        None => name.to_string(),
    };
    let (others, graph) = (column(2).unwrap_or(""), column(3).unwrap_or(usual_graph));
    [graph.replace('@', others), graph.replace('@', &format!("{others}, {key}"))]
}

#[test]
fn every_key_changes_the_picture_or_is_listed() {
    let manual = std::fs::read_to_string(root().join("docs/notation.md")).unwrap();
    let idle = manual.split("## Keys that do nothing").nth(1).unwrap().replace('\n', " ");
    // These need beamer, and slides.rs tries them.
    let for_slides = ["visible on", "uncover on", "alert on", "alt"];
    let run = Project::with(&document(PACKAGE, LIST_KEYS)).run(NATIVE);
    let mut trials = Vec::new();
    for (kind, graph) in KINDS {
        let rows = &std::fs::read_to_string(root().join(format!("tests/documents/notation/keys/{kind}.txt")))
            .unwrap();
        let names = run.log.lines().find_map(|line| line.strip_prefix(&format!("KEYS {kind} "))).unwrap();
        let mut names: Vec<_> = names.split(',').collect();
        names.sort();
        names.dedup();
        assert!(names.len() > 50, "{names:?}");
        let has_row = |name: &str| {
            rows.lines()
                .any(|row| row.split('|').next().unwrap().trim().split(", ").any(|known| known == name))
        };
        names.retain(|name| {
            has_row(name) || !(idle.contains(&format!("`{name}`")) || for_slides.contains(name))
        });
        // faults.tex has its warning.
        names.retain(|&name| (kind, name) != ("line", "fill"));
        trials.extend(names.iter().map(|name| trial(name, rows, graph)));
    }
    let mut graphs = trials.concat();
    graphs.sort();
    graphs.dedup();
    let pages = exact_pages(&graphs, |graph| trials.iter().all(|trial| trial[1] != graph));
    let page = |graph| &pages[graphs.binary_search(graph).unwrap()];
    let unchanged: Vec<_> =
        trials.iter().filter(|[before, after]| page(before) == page(after)).map(|trial| &trial[1]).collect();
    assert!(unchanged.is_empty(), "{unchanged:#?}");
    println!("{} keys change their picture", trials.len());
}

#[test]
fn every_key_in_the_tables_of_the_manual_builds() {
    let page = std::fs::read_to_string(root().join("docs/notation.md")).unwrap().replace(r"\|", "|");
    let mut body = String::new();
    for (heading, graph) in [
        ("Write | For", "{K [blob], CODE}"),
        ("Key | Turns", "[CODE]{a -- b}"),
        ("Key | Puts", "{a -- b [below=3cm of a], b -- c [CODE] -- d}"),
        (
            "Point | Is",
            "{a [at={(0,0)}] -- b [at={(2,1)}] -- c [at={(1,3)}] -- K [blob] -- p [at={CODE}, yshift=1cm]}",
        ),
        ("Keys of a diagram", "[CODE]{a -- b}"),
        ("Keys of a line", "{i -- a -- [CODE] b -- o}"),
        ("Keys of a vertex", "{a -- b [CODE] -- c}"),
    ] {
        let rows = page.split_once(heading).expect(heading).1.split_once("---|\n").unwrap().1.lines();
        let cells = rows.map_while(|row| row.strip_prefix("| ")?.split(" | ").next());
        for code in cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)) {
            body += &format!("\\fmfdiagram{}\\par\n", graph.replace("CODE", &code.replace("KEYS", "red")));
        }
    }
    assert!(body.lines().count() > 130, "the tables have changed their form");
    let project = Project::with(&document(PACKAGE, &body));
    project.write("FILE.tex", "a -- b % and no more\n -- K\n");
    let errors: Vec<_> =
        project.run(NATIVE).messages().into_iter().filter(|said| said.starts_with('!')).collect();
    assert!(errors.is_empty(), "{errors:#?}");
}

/// Keys in one list compete. `@` stands for the two keys.
const RIVALS: [(&str, &[&[&str]]); 3] = [
    (
        "[small, every photon=thin]{a -- [@, edge label=$k$] b}",
        &[
            &["fermion", "anti majorana", "photon", "charged scalar", "zigzag"],
            &["dashed", "dash dot"],
            &["double distance=2pt"],
            &["red"],
            &["draw=blue"],
            &["very thick"],
            &["half left", "bend right"],
            &["with arrow=0.2"],
            &["insertion=0.8"],
            &["momentum'=$p$"],
            &["near start"],
        ],
    ),
    (
        "[small, every blob={minimum size=4mm}]{a -- v [@, label=$v$, circle] -- b}",
        &[
            &["empty dot", "blob"],
            &["minimum size=8mm"],
            &["fill=yellow"],
            &["red"],
            &["draw=blue"],
            &["particle=$K$"],
            &["label distance=3mm"],
            &["thick"],
        ],
    ),
    (
        "[@]{a -- v [dot] -- b, v -- [half left] c}",
        &[
            &["tiny"],
            &["length=1cm"],
            &["fermion"],
            &["every fermion=red"],
            &["rotate=30"],
            &["incoming=b"],
            &["scale=0.7"],
        ],
    ),
];

#[test]
fn keys_that_do_not_compete_work_in_either_order() {
    let partners =
        [("half left", "looseness=0.7"), ("bend left", "bend angle=70"), ("gluino", "anti fermion")];
    let mut pairs = Vec::from(partners.map(|(a, b)| (RIVALS[0].0, a.to_string(), b.to_string())));
    for (graph, lists) in RIVALS {
        for (k, list) in lists.iter().enumerate() {
            for (a, b) in list.iter().flat_map(|a| lists[k + 1..].concat().into_iter().map(move |b| (a, b))) {
                pairs.push((graph, a.to_string(), b.to_string()));
            }
        }
    }
    let both = |(graph, a, b): &(&str, String, String)| {
        [graph.replace('@', &format!("{a}, {b}")), graph.replace('@', &format!("{b}, {a}"))]
    };
    let graphs: Vec<_> = pairs.iter().flat_map(both).collect();
    let pages = exact_pages(&graphs, |_| false);
    let differing: Vec<_> =
        (0..pairs.len()).filter(|k| pages[2 * k] != pages[2 * k + 1]).map(|k| &graphs[2 * k]).collect();
    assert!(differing.is_empty(), "{differing:#?}");
    let mut distinct = pages.clone();
    distinct.sort();
    distinct.dedup();
    assert!(
        10 * distinct.len() > 9 * pairs.len(),
        "only {} pictures from {} pairs",
        distinct.len(),
        pairs.len()
    );
}
