//! Each file in `faults/` says beside a mistake what it must give: `% error: TEXT` or `% warning: TEXT`.
//! Nothing else may be reported, and each page must still hold a drawing.

use crate::common::*;

pub fn check(name: &str, engines: &[&str]) {
    let source = std::fs::read_to_string(root().join("tests/documents/faults").join(name)).unwrap();
    let expected: Vec<(String, &str)> = (source.lines().zip(1..))
        .flat_map(|(line, number)| line.split(" % ").skip(1).map(move |note| (note, number)))
        .filter_map(|(note, number)| {
            let (kind, text) = note.split_once(": ")?;
            Some((format!("{}: doc.tex:{number}: ", if kind == "error" { "Error" } else { "Warning" }), text))
        })
        .collect();
    let project = Project::with(&source);
    for engine in engines {
        let messages = project.run(engine).messages();
        let fits = |message: &String, (place, text): &(String, &str)| {
            message.contains(place) && message.contains(text)
        };
        let missing: Vec<_> =
            expected.iter().filter(|wanted| !messages.iter().any(|m| fits(m, wanted))).collect();
        let extra: Vec<_> =
            messages.iter().filter(|m| !expected.iter().any(|wanted| fits(m, wanted))).collect();
        assert!(
            missing.is_empty() && extra.is_empty(),
            "{engine}\nmissing: {missing:#?}\nunexpected: {extra:#?}"
        );
        assert_eq!(messages.len(), expected.len(), "a message is repeated: {messages:#?}");
        let pages = project.pages("doc.pdf");
        assert_eq!(pages.len(), source.matches("\\newpage").count() + 1);
        assert!(pages.iter().all(|page| page.ink() > 150), "{engine}: a page is blank");
    }
}

#[test]
fn mistakes_in_the_graph() {
    check("graph.tex", &BOTH_CORES);
}

#[test]
fn mistakes_in_raw_metapost() {
    check("metapost.tex", &BOTH_CORES);
}

#[test]
fn limits() {
    check("limits.tex", &BOTH_CORES);
}

#[test]
fn impossible_layouts() {
    check("search.tex", &[NATIVE]);
}

#[test]
fn metapost_obeys_openin_any_and_openout_any() {
    let commands = r#"\fmfcmd{write "x" to "../escape.txt";}
        \fmfcmd{write "x" to "kept.txt"; write EOF to "kept.txt";}
        \fmfcmd{show readfrom ".secret.txt";}"#;
    let mut project = Project::new();
    project.write("inner/.secret.txt", "swordfish");
    project.write("inner/doc.tex", &document(r"\usepackage{feynmf-lua}", &graph("", commands)));
    // On LuaTeX 1.18 luaotfload cannot start under openin_any=p.
    project.environment.extend([("openin_any", "r".into()), ("openout_any", "p".into())]);
    for flag in ["--shell-escape", "--no-shell-escape"] {
        let mut command = project.command("lualatex");
        command
            .current_dir(project.path("inner"))
            .args([flag, "-interaction=batchmode", "doc"])
            .output()
            .unwrap();
        let run = Run { succeeded: false, log: project.read("inner/doc.log") };
        let messages = run.messages();
        assert!(messages.len() == 2 && !run.log.contains("swordfish"), "{messages:#?}");
        assert!(
            messages[0].contains("doc.tex:3: MetaPost may not write")
                && messages[1].contains("doc.tex:5: MetaPost may not read")
        );
        assert!(!project.path("escape.txt").exists() && project.read("inner/kept.txt") == "x\n");
    }
}

#[test]
fn every_expected_message_is_in_the_docs() {
    let docs = std::fs::read_to_string(root().join("docs/messages.md")).unwrap();
    for entry in std::fs::read_dir(root().join("tests/documents/faults")).unwrap() {
        let source = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        for text in
            source.lines().flat_map(|line| line.split(" % ").skip(1)).filter_map(|note| note.split_once(": "))
        {
            // What a message quotes, or adds after a colon, is the document's own.
            let mut pieces =
                text.1.split(". ").next().unwrap().split(':').next().unwrap().split('`').enumerate().map(
                    |(k, piece)| {
                        if k == 0 { piece } else { piece.split_once('\'').map_or("", |(_, rest)| rest) }
                            .trim()
                    },
                );
            let words =
                pieces.find(|piece| piece.len() > 7).unwrap_or_else(|| panic!("{text:?} says too little"));
            assert!(docs.contains(words), "docs/messages.md lacks {words:?}");
        }
    }
}
