//! Graphs in the notation, and lengths, after an export.

use super::*;

const GRAPHS: &str = r#"\newcommand\leg[1]{#1 -- [photon] g}
\fmfdiagram[small, alt={One}]{i [particle=$e$] -- [fermion] a -- [edge label=$q$, font=\tiny] o, \leg{a},
  o [label=above:$x$], \fmflabel{$y$}{g}}\par
\fmfdiagram[small]{a -- ["$k$ or"] b -- [momentum={[arrow shorten=.3]$p$}] c}\par
\fmfdiagram[small]{a -- [edge label=$m$] b}
\fmfdiagram[small]{a -- [edge label=a long label] b}"#;

fn edited(edits: &[(&str, &str)]) -> String {
    let body = edits.iter().fold(GRAPHS.to_string(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    });
    document(
        r"\usepackage[a5paper]{geometry}\usepackage{xcolor,lmodern}\usepackage[export]{feynmf-lua}",
        &body,
    )
}

#[test]
fn labels_and_white_space_may_be_edited() {
    let project = Project::with(&edited(&[]));
    let before = project.build(NATIVE);
    let spaces = [
        ("$m$] b}", "$m$] b\n}"),
        ("label=$q$", "label = $q$"),
        (" -- [fermion] ", "--[ fermion ]"),
        ("{a},\n", "{a},\n\n"),
    ];
    project.write("doc.tex", &edited(&spaces));
    assert_same("white space", &before, &project.build("pdflatex"));
    let labels = [
        ("$e$", "$c$"),
        ("$q$", "{$7$}"),
        ("$x$", "$z$"),
        ("$y$", "$v$"),
        ("$k$", "$h$"),
        ("$p$", "$d$"),
        ("long", "lung"),
        ("One", "Two"),
    ];
    project.write("doc.tex", &edited(&[&spaces[..], &labels].concat()));
    for engine in ["pdflatex", "xelatex"] {
        project.run(engine).assert_clean();
        let mut letters: Vec<_> = project.text().chars().filter(char::is_ascii_alphanumeric).collect();
        letters.sort();
        assert_eq!(String::from_iter(letters), "7aabcdeghlllmnoruvz", "{engine}");
    }
}

#[test]
fn any_other_edit_of_a_graph_leaves_a_marked_frame() {
    let project = Project::with(&edited(&[]));
    project.run(NATIVE).assert_clean();
    for edits in [
        [
            ("above:$x$", "below:$x$"),
            ("$p$", "$p$}, red, edge label={"),
            ("$m$", "$m$, photon"),
            ("label] b", "label] c"),
        ],
        [("{$y$}{g}", "{$y$}{i}"), ("=.3", "=.2"), ("$m$", "{[red]$m$}"), ("label] b}", "label] b -- c}")],
    ] {
        project.write("doc.tex", &edited(&edits));
        let messages = project.run("pdflatex").messages();
        assert!(messages.len() == 4 && messages.iter().all(|m| m.contains("edited since")), "{messages:#?}");
        assert_eq!(project.text().matches("stale diagram").count(), 4);
    }
}

/// The default fonts of the engines have different quads, most of all in bold.
#[test]
fn lengths_may_differ_as_the_fonts_do() {
    let preamble = r"\usepackage[export]{feynmf-lua}\newlength\gap\gap=1em\fmfset{arrow_len}{\gap}\fmfset{dot_size}{.4em}\unitlength=.1em";
    let diagram = graph("", r"\fmfleft{a}\fmfright{b}\fmf{fermion}{a,b}") + r"\fmfdiagram{a -- [fermion] b}";
    let source =
        document(preamble, &format!(r"{diagram}\par\bfseries\large{diagram}\par\itshape\tiny{diagram}"))
            .replace("{article}", "[12pt]{article}");
    let project = Project::with(&source);
    for engine in [NATIVE, "pdflatex", "xelatex"] {
        project.run(engine).assert_clean();
    }
    project.write("doc.tex", &source.replace(r"\gap=1em", r"\gap=1.5em"));
    assert_eq!(project.run("pdflatex").messages().len(), 6);
}
