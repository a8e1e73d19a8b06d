//! What the author states holds in the ink, and a small wish makes a small change.

use super::*;
use crate::common::picture::{Picture, Rgb, dark};

type Point = (f64, f64);

fn red(pixel: Rgb) -> bool {
    pixel[0] > pixel[1].saturating_add(90)
}

fn step(words: &Words, from: &str, to: &str) -> Point {
    let (from, to) = (words.at(from), words.at(to));
    (to.0 - from.0, to.1 - from.1)
}

fn apart(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

/// How far the red ink strays from the straight line through its middle that runs along `chord`, in bp.
fn bulge(page: &Picture, chord: Point) -> f64 {
    let [left, bottom, right, top] = page.bounds(red);
    let cells =
        |from: f64, to: f64| (0..((to - from) / 2.0).ceil() as usize).map(move |k| from + 2.0 * k as f64);
    let corners = cells(left, right).flat_map(|x| cells(bottom, top).map(move |y| (x, y)));
    let inked = corners
        .filter(|&(x, y)| page.cropped([x, y, (x + 2.0).min(right), (y + 2.0).min(top)]).count(red) > 0);
    let across: Vec<f64> = inked.map(|(x, y)| (x * chord.1 - y * chord.0) / chord.0.hypot(chord.1)).collect();
    across.iter().fold(f64::MIN, |a, &b| a.max(b)) - across.iter().fold(f64::MAX, |a, &b| a.min(b))
}

const STRAIGHT: f64 = 4.5;

/// Each graph with its capital letters on their vertices.
fn drawn<S: AsRef<str>>(engine: &str, graphs: &[S]) -> (Run, Vec<Words>, Vec<Picture>) {
    let pieces: Vec<_> = graphs.iter().map(|graph| lettered(r"\fmfdiagram", graph.as_ref(), true)).collect();
    let project = Project::with(&cropped(PACKAGE, &pieces));
    let (run, words) = (project.run(engine), Words::of_pages(&project));
    assert_eq!(words.len(), graphs.len());
    (run, words, project.pages("doc.pdf"))
}

#[test]
fn lines_that_no_key_bends_are_straight() {
    let graphs = [
        "{A [at={(0,0)}] -- [red] B [at={(2,0)}] -- c [at={(1,1.5)}] -- A}",
        "{A [at={(0,0)}] -- [red] B [at={(1.5,0)}] -- c [at={(1.5,1.5)}] -- d [at={(0,1.5)}] -- A}",
        "{a [at={(0,0)}] -- A [at={(2,0)}], B [at={(0,1.5)}] -- d [at={(2,1.5)}], a -- [photon] d, A -- [red] B}",
        "[small]{A [at={(0,0)}] -- [red] B [at={(30:2cm)}], A -- m [at={(-30:2cm)}], \
         a [between=A and B, pos=0.7] -- [gluon, bend left] b [between=A and m, pos=0.7]}",
        "[horizontal=v to z]{A -- [red] B -- v -- b -- r, B -- [gluon, half left] b, z -- v, s -- z -- t}",
        "[horizontal=v to z]{q -- a -- v -- A -- [red] B, a -- [gluon, half left] A, z -- v, s -- z -- t}",
    ];
    for engine in BOTH_CORES {
        let (run, words, pages) = drawn(engine, &graphs);
        run.assert_clean();
        for ((graph, words), page) in graphs.iter().zip(&words).zip(&pages) {
            assert!(bulge(page, step(words, "A", "B")) < STRAIGHT, "{graph}");
        }
    }
}

#[test]
fn a_small_wish_makes_a_small_change() {
    let graph = |keys: &str, more: &str| {
        format!(
            "[small, {keys}]{{A -- [gluon] a, B -- [gluon] b, a -- C -- b -- a, C -- D, D -- {{E, F}}, {more}}}"
        )
    };
    let graphs = [
        graph("", ""),
        graph("", "E [xshift=4mm, yshift=2mm]"),
        graph("", "n [particle=here, above=1cm of a] -> [red] a"),
        graph("", "s [below=8mm of B] -> [edge label'=time] t [right=4cm of s]"),
        graph("time axis", "D [pin=above:here]"),
        graph("", "D [right=1cm of C]"),
        graph("rotate=45", ""),
    ];
    let (run, words, _) = drawn(NATIVE, &graphs);
    run.assert_clean();
    for name in ["B", "C", "D", "E", "F"] {
        let [usual, shifted, pointed, timed, pinned, placed, turned] =
            [0, 1, 2, 3, 4, 5, 6].map(|k| step(&words[k], "A", name));
        let shift = if name == "E" { (0.4 * BP_PER_CM, 0.2 * BP_PER_CM) } else { (0.0, 0.0) };
        assert!(apart(shifted, (usual.0 + shift.0, usual.1 + shift.1)) < 0.5, "shifted: {name}");
        for (what, found) in [("a pointer", pointed), ("an axis", timed)] {
            assert!(apart(found, usual) < 0.5, "{what} moves {name} from {usual:?} to {found:?}");
        }
        assert!(
            apart(pinned, usual) < 0.5 && apart(placed, usual) < 12.0,
            "{name}: {usual:?} {pinned:?} {placed:?}"
        );
        let half = 0.5_f64.sqrt();
        assert!(
            apart(turned, (half * (usual.0 - usual.1), half * (usual.0 + usual.1))) < 4.0,
            "turned: {name}"
        );
    }
}

#[test]
fn a_placed_spectator_is_no_note() {
    let graph = "{a -- v -- {b, c}, A [below=1cm of a] -- B [right=4cm of A], v -- [gluon] P [between=A and B, pos=0.25]}";
    let (run, words, _) = drawn(NATIVE, &[graph]);
    run.assert_clean();
    assert!(apart(step(&words[0], "A", "P"), (BP_PER_CM, 0.0)) < 1.0);
}

#[test]
fn sizes_and_offsets_of_the_box() {
    let graphs = [
        "[baseline=-1cm, vertical=a to b]{a -- [length=2cm] b}",
        "[baseline={([yshift=-8mm]a.base)}, vertical=a to b]{a -- [length=2cm] b}",
        "[baseline=(current bounding box.north), vertical=a to b]{a -- [length=2cm] b}",
        "[baseline={([yshift=-1cm]current bounding box.center)}]{a [at={(0,0)}] -- b [at={(0,4)}]}",
        "[baseline={($(a)!0.25!(b) + (0,0.5)$)}]{a [at={(0,1)}] -- b [at={(0,5)}]}",
        "[baseline=2cm]{a [at={(0,1)}] -- b [at={(0,5)}]}",
        "[inline]{i -- a -- b -- o, a -- b}",
        "[inline=(a)]{i -- a -- b -- o, a -- b}",
        "[rotate=45, horizontal=a to b]{a -- [length=2cm] b}",
        "[small, width=3cm]{i -- a -- b -- o, a -- b}",
        "{v0 -- v1 -- v2 -- v0, v1 -- [charged boson, edge label'=$p+q$] v3 -- v4, v1 -- v5, l0 -- v1, v4 [below left=1.3cm of v0]}",
        r"[scale=0.1]{o [at={(0,5)}], \foreach \i in {1,...,101} {o -- v\i [at={(\i,0)}]}}",
    ];
    let measure =
        |graph| format!(r"\setbox0\hbox{{\fmfdiagram{graph}}}\typeout{{BOX \the\wd0 \the\ht0 \the\dp0}}");
    let run = Project::with(&document(PACKAGE, &graphs.map(measure).join("\n"))).run(NATIVE);
    run.assert_clean();
    let in_cm = |size: &Vec<f64>| [0, 1, 2].map(|k| size[k] / 72.27 * 2.54);
    let boxes: Vec<_> = run.numbers("BOX").iter().map(in_cm).collect();
    let near = |found: f64, wanted: f64| (found - wanted).abs() < 0.04;
    for (k, height) in [1.0, 0.8, 0.0, 3.0, 2.5, 3.0].into_iter().enumerate() {
        assert!(near(boxes[k][1], height), "{}: {:?}", graphs[k], boxes[k]);
    }
    for [_, height, depth] in &boxes[6..8] {
        assert!((0.3..0.7).contains(&(height + depth)), "an open bubble in a line of text: {boxes:?}");
    }
    assert!(near(boxes[8][0], 1.43) && near(boxes[8][1], 1.43) && near(boxes[9][0], 3.0), "{boxes:?}");
    assert!((3.0..9.0).contains(&boxes[10][0]) && near(boxes[11][0], 10.12), "{boxes:?}");
}

#[test]
fn fine_ink_can_be_seen() {
    let lines = ["double", "double distance=2pt", "gaugino", "fermion, line width=4pt", "line width=4pt"];
    let pieces = lines.map(|keys| format!(r"\fmfdiagram[small]{{a -- [{keys}] b}}"));
    let project = Project::with(&cropped(PACKAGE, &pieces));
    let pages = project.build(NATIVE);
    let height = |page: &Picture| page.bounds(dark)[3] - page.bounds(dark)[1];
    assert_eq!([0, 1].map(|k| pages[k].pieces(dark)), [2, 2]);
    assert!((2.4..3.6).contains(&height(&pages[1])) && height(&pages[2]) > 3.0);
    assert!(height(&pages[3]) > 2.0 * height(&pages[4]));
}

/// A wish is some keys, and what must then be true.
enum Wish {
    Step(&'static str, &'static str, Point),
    Length(f64),
    Level,
    Straight,
    Upright,
    Order(Vec<&'static str>, Vec<&'static str>),
    Column(Vec<&'static str>),
}

const NAMES: [&str; 12] = ["A", "B", "C", "D", "E", "F", "G", "H", "K", "M", "N", "P"];

/// A random tree or graph of one loop, with one or two wishes. One line is red, and its ends are given.
fn random_diagram(dice: &mut Dice) -> (String, Vec<Wish>, [&'static str; 2]) {
    let inner = 2 + dice.below(3);
    let mut lines: Vec<_> = (1..inner).map(|k| (dice.below(k), k)).collect();
    let degree = |lines: &[(usize, usize)], k| lines.iter().filter(|line| line.0 == k || line.1 == k).count();
    if inner > 2 && dice.below(2) == 0 && !lines.contains(&(0, inner - 1)) {
        lines.push((0, inner - 1));
    }
    let mut legs = Vec::new();
    for k in 0..inner {
        while degree(&lines, k) < 3 {
            let leg = inner + legs.len();
            lines.push(if legs.len() < 2 { (leg, k) } else { (k, leg) });
            legs.push(NAMES[leg]);
        }
    }
    let marked = dice.below(lines.len());
    let ends = [NAMES[lines[marked].0], NAMES[lines[marked].1]];
    let (mut keys, mut line_keys, mut more, mut wishes) =
        (String::new(), String::new(), String::new(), Vec::new());
    let first = dice.below(5);
    for kind in [first, (first + 1 + dice.below(4)) % 5].into_iter().take(1 + dice.below(2)) {
        let length = 1.0 + 0.5 * dice.below(4) as f64;
        wishes.push(match kind {
            0 => {
                let (side, x, y) =
                    dice.pick(&[("right", 1.0, 0.0), ("above", 0.0, 1.0), ("below", 0.0, -1.0)]);
                more += &format!(", {} [{side}={length}cm of {}]", ends[1], ends[0]);
                Wish::Step(ends[0], ends[1], (x * length * BP_PER_CM, y * length * BP_PER_CM))
            }
            1 => {
                line_keys += &format!(", length={length}cm");
                Wish::Length(length * BP_PER_CM)
            }
            2 if dice.below(2) == 0 => {
                line_keys += ", level";
                Wish::Level
            }
            2 => {
                line_keys += ", upright";
                Wish::Upright
            }
            3 => {
                let mut incoming = legs.clone();
                let outgoing: Vec<_> =
                    (2..legs.len()).map(|_| incoming.remove(dice.below(incoming.len()))).collect();
                keys +=
                    &format!("incoming={{{}}}, outgoing={{{}}}, ", incoming.join(","), outgoing.join(","));
                Wish::Order(incoming, outgoing)
            }
            _ => {
                keys += "column=outgoing, ";
                Wish::Column(legs[2..].to_vec())
            }
        });
    }
    let outgoing = wishes
        .iter()
        .find_map(|wish| if let Wish::Order(_, legs) = wish { Some(legs.clone()) } else { None });
    for wish in &mut wishes {
        if let (Wish::Column(legs), Some(named)) = (wish, &outgoing) {
            legs.clone_from(named);
        }
    }
    // Neither a bend on another line nor a turn of time may undo these, or bend a leg.
    let bent = (dice.below(3) == 0 && marked != 0).then_some(0);
    if lines[marked].0.max(lines[marked].1) >= inner {
        wishes.push(Wish::Straight);
    }
    if keys.is_empty() && dice.below(4) == 0 {
        keys += "time=up";
    }
    let written = |(k, &(from, to)): (usize, &(usize, usize))| {
        let keys = if k == marked { format!("red, thick{line_keys}") } else { String::new() };
        let keys = if Some(k) == bent { "quarter left".into() } else { keys };
        format!("{} -- [{keys}] {}", NAMES[from], NAMES[to])
    };
    let chains: Vec<_> = lines.iter().enumerate().map(written).collect();
    (format!("[{keys}]{{{}{more}}}", chains.join(", ")), wishes, ends)
}

fn holds(wish: &Wish, words: &Words, page: &Picture, ends: [&str; 2]) -> bool {
    let chord = step(words, ends[0], ends[1]);
    let straight = || bulge(page, chord) < STRAIGHT;
    // Emissions from one level line end side by side.
    let follows = |(across, up): Point| up > 3.0 || up > -1.0 && across.abs() > 10.0;
    let rising = |legs: &[&str]| legs.windows(2).all(|pair| follows(step(words, pair[0], pair[1])));
    match wish {
        Wish::Step(from, to, wanted) => apart(step(words, from, to), *wanted) < 1.0 && straight(),
        Wish::Length(length) => (chord.0.hypot(chord.1) - length).abs() < 1.0,
        Wish::Straight => straight(),
        Wish::Level => chord.1.abs() < 1.0 && chord.0.abs() > 8.0 && straight(),
        Wish::Upright => chord.0.abs() < 1.0 && chord.1.abs() > 8.0 && straight(),
        Wish::Order(incoming, outgoing) => {
            let before = |a: &&str| outgoing.iter().all(|b| step(words, a, b).0 > -1.0);
            rising(incoming) && rising(outgoing) && incoming.iter().all(before)
        }
        Wish::Column(legs) => legs.iter().all(|leg| step(words, legs[0], leg).0.abs() < 1.0),
    }
}

/// Other warnings are about legibility, and excuse nothing.
fn names_a_wish(message: &str) -> bool {
    message.starts_with('!') || message.contains("does not point to its side")
}

#[test]
fn a_random_wish_holds_or_has_a_message() {
    let count: usize = std::env::var("WISHES").map_or(80, |count| count.parse().unwrap());
    let mut dice = Dice(21);
    let diagrams: Vec<_> = (0..count).map(|_| random_diagram(&mut dice)).collect();
    let (run, words, pages) = drawn(NATIVE, &diagrams.iter().map(|diagram| &diagram.0).collect::<Vec<_>>());
    let messages = messages_by_line(&run);
    let (mut broken, mut told) = (Vec::new(), 0);
    for (k, (graph, wishes, ends)) in diagrams.iter().enumerate() {
        if messages
            .get(&(FIRST_LINE + k))
            .is_some_and(|said| said.iter().any(|message| names_a_wish(message)))
        {
            println!("{graph}: {:?}", messages[&(FIRST_LINE + k)]);
            let asked = wishes.iter().filter(|wish| !matches!(wish, Wish::Straight)).count();
            assert!(asked > 1, "one wish conflicts with nothing: {graph}");
            told += 1;
        } else if !wishes.iter().all(|wish| holds(wish, &words[k], &pages[k], *ends)) {
            broken.push(graph);
        }
    }
    println!("of {count} diagrams, {told} have a message and {} break a wish", broken.len());
    assert!(broken.is_empty(), "{broken:#?}");
    assert!(6 * told < count, "{told} have a message");
}
