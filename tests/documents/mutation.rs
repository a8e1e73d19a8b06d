//! Mutated diagrams never crash or hang, and never take a later diagram with them.

use crate::common::*;

const BATCH: usize = 100;

const COMMANDS: &[&[&str]] = &[
    &["fmfleft", "a,b"],
    &["fmfrightn", "o", "2"],
    &["fmf", "fermion,tension=1/2,label=$p$", "a,u,v,o1"],
    &["fmf", "gluon,left=.4,momentum=k,arrow={.3,.6}", "b,u"],
    &["fmf", "photon,foreground=(1,0,0),strands=2,flow", "v,o2"],
    &["fmf", "dashes,loop.size=12", "v,v"],
    &["fmfv", "decor.shape=square,decor.size=3thick,d.f=shaded,label.angle=30,label=x", "u"],
    &["fmfpoly", "hatched,pull=.8,smooth", "u,p,q"],
    &["fmffixed", "(0,.2h)", "u,v"],
    &["fmffixedlength", "20", "u,v"],
    &["fmfforce", "vloc(__u)+(3,4)", "m"],
    &["fmffreeze"],
    &["fmfset", "wiggly_len", "2mm"],
    &["fmfi", "zigzag,rubout", "vpath(__a,__u) shifted (0,5)"],
    &["fmfcmd", "for k=1 upto 2: draw fullcircle scaled k; endfor"],
    &["fmfcmd", "style_def mine expr p = if true: cdraw p; fi enddef; vconnect(\"mine\",__a,__b);"],
    &["fmfiequ", "z1", "(1,2)"],
    &["fmfenclose", "shaded,label=B", "u,v"],
    &["fmfbrace", "label=X", "o1,o2"],
    &["fmfcircle", "plain", "u,v,p"],
    &["fmfcut", "hooks", ".5w"],
    &["fmfalong", ".3", "a,u", "n"],
    &["fmfcollinear", "a,u,v"],
];

const NOISE: &[&str] = &[
    ",",
    ",,",
    "=",
    "(",
    ")",
    "[",
    "]",
    ";",
    ":",
    "\"",
    ".",
    "-",
    " ",
    "0",
    "99999",
    "1/0",
    "é",
    "__",
    "'",
    "*",
    "{}",
    " end ",
    " for ",
    " def ",
    " endfor ",
    " enddef ",
    " fi ",
    " begingroup ",
    " endgroup ",
    " input ",
    " btex ",
    "whatever",
    "\\relax ",
];

pub fn mutated(dice: &mut Dice, text: &str, noise: &[&str]) -> String {
    let mut letters: Vec<String> = text.chars().map(String::from).collect();
    let at = dice.below(letters.len());
    // TeX's own brackets are kept: without them the mistake is not in the diagram.
    let loose = |letter: &String| !"{}$".contains(letter.as_str());
    match dice.below(3) {
        0 => letters.insert(at, dice.pick(noise).into()),
        1 if loose(&letters[at]) => letters[at] = dice.pick(noise).into(),
        _ => {
            let span = at..at + 1 + dice.below(8);
            letters = letters
                .into_iter()
                .enumerate()
                .filter(|(k, l)| !(span.contains(k) && loose(l)))
                .map(|(_, l)| l)
                .collect();
        }
    }
    letters.concat()
}

fn diagram(dice: &mut Dice) -> String {
    let mut commands = String::new();
    for (index, command) in COMMANDS.iter().enumerate() {
        if index < 5 || dice.below(3) == 0 {
            commands += &format!("\n\\{}", command[0]);
            for argument in &command[1..] {
                commands += &format!(
                    "{{{}}}",
                    if dice.below(9) == 0 { mutated(dice, argument, NOISE) } else { (*argument).into() }
                );
            }
        }
    }
    graph(dice.pick(&["", "", "modern", "debug", "labels=auto", "layout=auto", "inline"]), &commands)
        + "\\par\n"
}

#[test]
fn mutated_diagrams_do_no_lasting_harm() {
    let count: usize = std::env::var("MUTATED_DIAGRAMS").map_or(200, |count| count.parse().unwrap());
    let last = graph("", r"\fmfleft{a}\fmfright{b}\fmf{early,foreground=(0,0,1),width=2}{a,b}");
    for batch in 0..count.div_ceil(BATCH) {
        let mut dice = Dice(batch as u64);
        let body: String = (0..BATCH).map(|_| diagram(&mut dice)).collect();
        let preamble = r"\usepackage{feynmf-lua}\fmfcmd{style_def early expr p = draw_wiggly p enddef;}";
        let body = format!(
            "\\begin{{fmffile}}{{f}}\\newbox\\bin\\setbox\\bin\\vbox{{{body}}}\\end{{fmffile}}\\typeout{{LAST}}{last}"
        );
        let project = Project::with(&document(preamble, &body));
        let run = project.run(BOTH_CORES[batch % 2]);
        let (before, after) =
            run.log.split_once("\nLAST").unwrap_or_else(|| panic!("batch {batch} stopped early"));
        assert!(
            before.matches("feynmf-lua Error").count() > 10 && !after.contains("\n! "),
            "batch {batch}: {after}"
        );
        assert!(project.pages("doc.pdf")[0].count_near([0, 0, 255]) > 200, "batch {batch}");
    }
}
