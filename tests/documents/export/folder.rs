//! The files of a folder: the export that its documents share, and what is submitted.

use super::*;

fn source(options: &str) -> String {
    let body = r"\fmfdiagram{a -- [photon, edge label=é] b} \feynmandiagram{a -- [gluon] b};";
    document(
        &format!(
            r"\usepackage[a5paper]{{geometry}}\usepackage{{lmodern}}\usepackage[{options},feynmandiagram]{{feynmf-lua}}"
        ),
        body,
    )
}

fn run_as(project: &Project, engine: &str, job: &str) -> Run {
    project.run_file(&format!("{engine} -jobname={job}"), "doc.tex", &format!("{job}.log"))
}

#[test]
fn no_section_is_lost_whatever_has_touched_the_file() {
    let project = Project::with(&source("export"));
    run_as(&project, NATIVE, "one").assert_clean();
    let one = project.read(FILE);
    let section = &one[one.find("job one|").unwrap()..one.len() - "end\n".len()];
    let other = section.replace("job one|", "job other|");
    let loose = format!("\u{feff}\n{}\n\n", one.replace('\n', " \r\n\r\n"));
    let conflict = format!("feynmf-lua export 3\n<<<<<<< HEAD\n{other}=======\n{section}>>>>>>> theirs\nend");
    let utf16: Vec<u8> = format!("\u{feff}{one}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    project.write(FILE, &loose);
    run_as(&project, "pdflatex", "one").assert_clean();
    project.write(FILE, &conflict);
    assert!(run_as(&project, "pdflatex", "one").messages()[0].contains("has a conflict"));
    for (bytes, kept) in
        [(loose.as_bytes(), section), (&utf16, section), (conflict.as_bytes(), &(other.clone() + section))]
    {
        std::fs::write(project.path(FILE), bytes).unwrap();
        run_as(&project, NATIVE, "two").assert_clean();
        assert!(project.read(FILE).ends_with(&format!("{kept}end\n")));
    }
    for damaged in [one.replace("export 3", "export 4"), one.replacen(" c ", " c\n", 1)] {
        project.write(FILE, &damaged);
        assert!(
            run_as(&project, "pdflatex", "one").messages()[0].contains("The export feynmf-lua.fmfexport")
        );
        run_as(&project, NATIVE, "two").assert_only("cannot be read. The file as it was is kept as");
        assert!(
            project.files(".").iter().any(|name| name.ends_with(".old") && project.read(name) == damaged)
        );
    }
}

#[test]
fn the_key_arxiv_leaves_two_files_that_are_enough() {
    let project = Project::with(&source("arxiv"));
    project.run(NATIVE).assert_clean();
    // This run finds the new file first.
    let expected = project.build(PORTABLE);
    let mut submitted = Project::with(&source("arxiv"));
    submitted.environment[0].1 = submitted.path("nothing").display().to_string();
    for name in [FILE, "feynmf-lua.sty"] {
        submitted.write(name, &project.read(name));
    }
    for engine in ["pdflatex -no-shell-escape", "xelatex"] {
        assert_same(engine, &expected, &submitted.build(engine));
    }
    assert_eq!(named_files(&project.read("feynmf-lua.sty")), [FILE]);
}

/// The files that arXiv's preflight finds in a package: it follows `\input`, even after `\endinput`.
fn named_files(style: &str) -> Vec<&str> {
    style
        .split(r"\input")
        .skip(1)
        .filter_map(|rest| rest.trim_start().strip_prefix('{')?.split('}').next())
        .collect()
}

#[test]
fn the_package_names_each_of_its_files() {
    let style = std::fs::read_to_string(root().join("tex/feynmf-lua.sty")).unwrap();
    let named = named_files(&style);
    for entry in std::fs::read_dir(root().join("tex")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(!name.ends_with(".def") || named.contains(&name.as_str()), "{name}");
    }
    assert!(named.contains(&FILE));
}
