//! In any diagram, a label touches nothing or a warning names it.

use super::*;

const STYLES: &[&str] =
    &["fermion", "photon", "gluon", "dashes", "scalar", "dbl_plain", "zigzag", "majorana"];
const ORNAMENTS: &[&str] =
    &["", "", "", ",insertion", ",arrow", ",strands", ",momentum={}", ",flow", ",width=2", ",spine"];
const MARKS: &[&str] = &["", "", "dot", "blob", "d.sh=crossed", "d.sh=square,d.si=8"];
/// The colours of the labels, which are solid so that any touch shows.
const COLOURS: [(&str, Rgb); 5] = [
    ("red", [255, 0, 0]),
    ("green", [0, 255, 0]),
    ("blue", [0, 0, 255]),
    ("gold", [255, 255, 0]),
    ("pink", [255, 0, 255]),
];

fn label(dice: &mut Dice, colour: &str) -> String {
    format!(r",label=\tint{{{colour}}}{{{}}}", dice.pick(&[5, 7, 12, 25]))
}

/// A chain between two pairs of legs, with up to two further lines. Five of its parts have labels.
fn diagram(dice: &mut Dice) -> String {
    let inner = 2 + dice.below(3);
    let mut ends = vec!["i1,v1".to_string(), format!("v{inner},o1"), format!("v{inner},o2")];
    ends.push(format!("i2,v{}", 1 + dice.below(2)));
    ends.extend((1..inner).map(|k| format!("v{k},v{}", k + 1)));
    ends.extend((0..dice.below(3)).map(|_| format!("v{},v{}", 1 + dice.below(inner), 1 + dice.below(inner))));
    let mut out = String::from(r"\fmfleft{i1,i2}\fmfright{o1,o2}");
    for (k, pair) in ends.iter().rev().enumerate() {
        let text = COLOURS[..4].get(k).map_or(String::new(), |(colour, _)| label(dice, colour));
        out += &format!(r"\fmf{{{}{}{text}}}{{{pair}}}", dice.pick(STYLES), dice.pick(ORNAMENTS));
    }
    out + &format!(
        r"\fmfv{{{}{}}}{{v{}}}",
        dice.pick(MARKS),
        label(dice, COLOURS[4].0),
        1 + dice.below(inner)
    )
}

/// With `--nocapture` it prints the share of labels that are warned of.
#[test]
fn a_label_touches_nothing_or_is_named() {
    let count: usize = std::env::var("LABELLED_DIAGRAMS").map_or(25, |count| count.parse().unwrap());
    let preamble = format!(
        r"{PREAMBLE}\definecolor{{gold}}{{rgb}}{{1,1,0}}\definecolor{{pink}}{{rgb}}{{1,0,1}}
        \newcommand\tint[2]{{\textcolor{{#1}}{{\rule{{#2bp}}{{7bp}}}}}}"
    );
    for keys in ["labels=clear", "labels=auto"] {
        let mut dice = Dice(15);
        let piece = |_| {
            let commands = diagram(&mut dice);
            format!(
                r"\typeout{{NEXT}}\begin{{fmfgraph*}}[layout=auto,{keys}](130,85){commands}\end{{fmfgraph*}}"
            )
        };
        let pieces: Vec<String> = (0..count).map(piece).collect();
        let project = Project::with(&sheets(&preamble, &pieces));
        let run = project.run(NATIVE);
        let logs: Vec<&str> = run.log.split("\nNEXT").skip(1).collect();
        assert!(run.succeeded && logs.len() == count, "{:#?}", run.messages());
        assert_eq!(project.pages("doc.pdf").len(), count);
        let (mut named, mut diagrams) = (0, 0);
        for (index, (log, piece)) in logs.iter().zip(&pieces).enumerate() {
            // At the usual resolution, pixels close gaps of half a point.
            let page = project.enlarged_page("doc.pdf", index + 1, 3);
            let before = named;
            for (colour, rgb) in COLOURS {
                let own = |pixel: Rgb| pixel == rgb;
                let other =
                    |pixel: Rgb| pixel != rgb && (black(pixel) || COLOURS.iter().any(|c| c.1 == pixel));
                if log.contains(&format!("{{{colour}}}")) {
                    named += 1;
                } else {
                    assert!(!page.touches(own, other, 0.5), "{colour} in {piece}");
                }
            }
            diagrams += usize::from(named > before);
        }
        println!(
            "{keys}: {named} of {} labels are named, in {diagrams} of {count} diagrams",
            count * COLOURS.len()
        );
        assert!(named < count, "{keys}: {named} warnings would let this test pass on anything");
    }
}
