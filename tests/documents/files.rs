//! The layout store and the export reach the disk wherever the PDF does, and build tools know them.

use crate::common::picture::assert_same;
use crate::common::*;

const STORED: [&str; 2] = ["doc.fmflayout", "feynmf-lua.fmfexport"];

fn source(preamble: &str, style: &str) -> String {
    let bubble = format!(
        r"\fmfleft{{a}}\fmfright{{b}}\fmf{{plain,label=é}}{{a,u}}\fmf{{plain}}{{v,b}}\fmf{{{style}}}{{u,v,u}}"
    );
    sheets(&format!(r"\usepackage[export]{{feynmf-lua}}{preamble}"), &[graph("layout=auto", &bubble)])
}

fn records(project: &Project, listing: &str, kind: &str, file: &str) -> bool {
    project.read(listing).lines().any(|line| line.starts_with(kind) && line.ends_with(file))
}

#[test]
fn an_output_directory_takes_every_file() {
    let project = Project::new();
    let name = "thèse de Zoë";
    project.write(&format!("{name}.tex"), &source("", "photon"));
    std::fs::create_dir(project.path("sortie")).unwrap();
    let build = |engine: &str| {
        let flags = format!("{engine} -output-directory=sortie");
        project.run_file(&flags, &format!("{name}.tex"), &format!("sortie/{name}.log")).assert_clean();
        project.pages(&format!("sortie/{name}.pdf"))
    };
    let native = build(NATIVE);
    assert_same("portable", &native, &build(PORTABLE));
    assert_same("pdflatex", &native, &build("pdflatex"));
    assert_eq!(project.files("."), ["sortie".into(), format!("{name}.tex")]);
    assert!(project.path(&format!("sortie/{name}.fmflayout")).exists());
}

/// From LuaTeX 1.18, Lua may write to these only under shell escape.
#[test]
fn both_files_are_written_and_recorded_above_the_source_and_in_a_hidden_folder() {
    let project = Project::new();
    project.write("source/doc.tex", &source("", "photon"));
    let mut texts = Vec::new();
    for (folder, flag) in
        [("../open", "--shell-escape"), ("../above", "--no-shell-escape"), (".hidden", "--no-shell-escape")]
    {
        let inside = |name: &str| format!("source/{folder}/{name}");
        project.write(&inside(STORED[1]), "feynmf-lua export 3\nend\n");
        let flags =
            [flag, "-recorder", "-interaction=batchmode", &format!("-output-directory={folder}"), "doc"];
        succeed(project.command("lualatex").current_dir(project.path("source")).args(flags));
        Run { succeeded: true, log: project.read(&inside("doc.log")) }.assert_clean();
        for file in STORED {
            assert!(records(&project, &inside("doc.fls"), "OUTPUT", file), "{folder}: {file}");
        }
        texts.push(STORED.map(|file| project.read(&inside(file))));
    }
    assert!(texts[0].iter().all(|text| text.lines().count() > 2 && text.ends_with("\nend\n")));
    assert!(texts.iter().all(|text| *text == texts[0]), "{texts:#?}");
    assert_eq!(project.files("source"), [".hidden", "doc.tex"]);
}

#[test]
fn latexmk_settles_and_renews_a_deleted_file() {
    let project = Project::with(&source("", "photon"));
    let latexmk =
        || succeed(project.command("latexmk").args(["-lualatex", "-shell-escape", "-outdir=out put", "doc"]));
    latexmk();
    for file in STORED.map(|file| format!("out put/{file}")) {
        assert!(latexmk().contains("Nothing to do"));
        let text = project.read(&file);
        std::fs::remove_file(project.path(&file)).unwrap();
        latexmk();
        assert_eq!(project.read(&file), text);
    }
    assert!(project.pages("out put/doc.pdf")[0].ink() > 300);
}

#[test]
fn a_failed_rename_keeps_the_old_file() {
    let project = Project::with(&source("", "photon"));
    project.run(NATIVE).assert_clean();
    let (old, files) = (STORED.map(|file| project.read(file)), project.files("."));
    let edit_where_renames_fail = |condition: &str| {
        let system = format!(
            r"\directlua{{local rename = os.rename
            function os.rename(from, to) if {condition} then return nil end return rename(from, to) end}}"
        );
        project.write("doc.tex", &source(&system, "gluon").replace("{v,b}", "{v,w,b}"));
        let messages = project.run(NATIVE).messages();
        assert_eq!(project.files("."), files, "{condition}");
        (messages, STORED.map(|file| project.read(file)))
    };
    for condition in ["true", "lfs.isfile(to) or from:find('tmp$')", "not to:find('old$')"] {
        let (messages, texts) = edit_where_renames_fail(condition);
        assert_eq!(texts, old, "{condition}");
        for file in STORED {
            assert!(
                messages.iter().any(|m| m.contains(&format!("{file} cannot be written"))),
                "{messages:#?}"
            );
        }
    }
    // As on Windows.
    let (messages, texts) = edit_where_renames_fail("lfs.isfile(to)");
    assert!(messages.is_empty() && texts[0] != old[0] && texts[1] != old[1], "{messages:#?}");
}
