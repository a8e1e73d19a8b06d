//! The examples build cleanly, and the docs agree with them and with the package.
//! `make test` lays the package out in `build/texmf`, where these tests find it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const MAX_PICTURE_BYTES: u64 = 2_000_000;

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

fn read(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn files(folder: &str) -> BTreeSet<String> {
    let entries = fs::read_dir(path(folder)).into_iter().flatten();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

/// The files in the folders under `root`, named like `gallery/penguin`.
fn names(root: &str, extension: &str) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    for folder in files(root) {
        let inside = files(&format!("{root}/{folder}"));
        found.extend(
            inside.iter().filter_map(|file| Some(format!("{folder}/{}", file.strip_suffix(extension)?))),
        );
    }
    found
}

/// The pages that the manual holds, in its order.
fn manual_pages() -> Vec<String> {
    read("docs/manual/pages").lines().map(|page| format!("{page}.md")).collect()
}

fn examples() -> Vec<(String, String)> {
    let with_source = |name: String| (name.clone(), read(&format!("examples/{name}.tex")));
    names("examples", ".tex").into_iter().map(with_source).collect()
}

fn pages() -> String {
    manual_pages()
        .iter()
        .map(|page| read(&format!("docs/{page}")))
        .filter(|text| text.contains("](pictures/"))
        .collect()
}

/// Every stretch of `text` from an `open` to the next `close`.
fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0))
}

fn code_spans(markdown: &str) -> impl Iterator<Item = &str> {
    markdown.lines().flat_map(|line| line.split('`').skip(1).step_by(2))
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !(c.is_ascii_alphanumeric() || "._".contains(c))).filter(|word| !word.is_empty())
}

fn assert_builds_cleanly(name: &str, source: &str) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("example.tex"), source).unwrap();
    let run = Command::new("lualatex")
        .args(["-interaction=nonstopmode", "-halt-on-error", "example.tex"])
        .env("TEXMFHOME", path("build/texmf"))
        .current_dir(folder.path())
        .output()
        .expect("lualatex runs");
    let output = String::from_utf8_lossy(&run.stdout);
    let clean = run.status.success() && !output.contains("feynmf-lua Warning");
    assert!(clean && folder.path().join("example.pdf").exists(), "{name}:\n{output}");
}

fn assert_in_reference<'a>(wanted: impl Iterator<Item = &'a str>, at_least: usize) {
    let reference = read("docs/reference.md");
    let named: BTreeSet<_> = code_spans(&reference).flat_map(words).collect();
    let wanted: BTreeSet<_> = wanted.collect();
    assert!(wanted.len() >= at_least, "the source has changed its form: only {wanted:?} were found");
    let missing: Vec<_> = wanted.difference(&named).collect();
    assert!(missing.is_empty(), "docs/reference.md lacks {missing:?}");
}

fn style_files() -> String {
    files("tex")
        .iter()
        .filter(|file| !file.ends_with(".mp"))
        .map(|file| read(&format!("tex/{file}")))
        .collect()
}

/// The commands and environments that they define.
fn commands(style: &str) -> BTreeSet<&str> {
    let openings =
        ["\\fmf@each{", "\\fmf@define{", "\\fmf@three{", "\\fmf@command{", "\\fmf@offer{", "\\fmf@offer {"];
    let lists = openings.into_iter().flat_map(|opening| between(style, opening, "}"));
    lists.flat_map(words).filter(|name| name.starts_with("fmf")).collect()
}

/// Examples that load the same class and packages share one run, each on a page and in a scope of its own.
/// A talk or a whole paper runs alone.
#[test]
fn every_example_builds_with_no_warning() {
    let mut runs = BTreeMap::<_, String>::new();
    for (name, source) in examples() {
        if !source.contains("\\documentclass{article}") && !source.contains("{standalone}") {
            assert_builds_cleanly(&name, &source);
            continue;
        }
        let (preamble, rest) = source.split_once("\\begin{document}\n").expect(&name);
        let body = rest.strip_suffix("\\end{document}\n").expect(&name);
        let loads = |line: &&str| line.starts_with("\\documentclass") || line.starts_with("\\usepackage");
        let (header, definitions): (Vec<_>, Vec<_>) = preamble.lines().partition(loads);
        let page = format!("\\typeout{{{name}}}\n{}\n{body}", definitions.join("\n"));
        *runs.entry(header.concat()).or_default() += &format!(
            "\\begin{{example}}\\begin{{fmffile}}{{example}}{page}\\end{{fmffile}}\\end{{example}}\n"
        );
    }
    for (header, pages) in runs {
        let paging = "\\newenvironment{example}{}{}\\ifdefined\\standaloneenv\\standaloneenv{example}\\fi";
        let document = format!("{header}{paging}\\begin{{document}}\n{pages}\\end{{document}}\n");
        assert_builds_cleanly(&header, &document);
    }
    assert_builds_cleanly("demo", &read("examples/demo.tex"));
}

#[test]
fn examples_pictures_and_pages_match() {
    let (pages, examples) = (pages(), names("examples", ".tex"));
    let shown: BTreeSet<_> = between(&pages, "](pictures/", ".png)").map(String::from).collect();
    assert_eq!(shown, examples, "each example is shown in the docs");
    assert_eq!(names("docs/pictures", ".png"), examples, "`make pictures` renews the pictures");
    for link in between(&pages, "](pictures/", "\n") {
        let (name, rest) = link.split_once(".png)").unwrap();
        let source = format!("](../examples/{name}.tex)");
        assert!(
            rest == source || rest.is_empty() && !name.starts_with("gallery"),
            "{name} links to its source"
        );
    }
}

#[test]
fn the_pictures_stay_small() {
    let pictures = names("docs/pictures", ".png").into_iter().chain(["demo".into()]);
    let size = |name| fs::metadata(path(&format!("docs/pictures/{name}.png"))).unwrap().len();
    assert!(pictures.map(size).sum::<u64>() <= MAX_PICTURE_BYTES);
}

#[test]
fn listings_come_from_examples() {
    let examples = examples();
    for listing in between(&pages(), "```latex\n", "```") {
        assert!(examples.iter().any(|(_, source)| source.contains(listing)), "no example holds\n{listing}");
    }
}

#[test]
fn gallery_files_have_their_titles_and_no_raw_metapost() {
    let page = read("docs/gallery.md");
    for (name, source) in examples().iter().filter(|(name, _)| name.starts_with("gallery")) {
        let title = source.lines().next().and_then(|line| line.strip_prefix("% "));
        assert!(title.is_some_and(|title| page.contains(&format!("### {title}\n"))), "the title of {name}");
        assert!(!source.contains("\\fmfcmd") && !source.contains("\\fmfi{"), "{name} uses MetaPost");
    }
}

#[test]
fn the_reference_names_every_row_of_the_traits() {
    let traits = read("tex/feynmf-lua-traits.def");
    for (kind, least) in [("option", 60), ("linestyle", 40), ("shape", 17), ("fill", 5)] {
        assert_in_reference(between(&traits, &format!("\n\\fmf@{kind}{{"), "}"), least);
    }
}

#[test]
fn the_reference_names_every_command_and_key() {
    let style = style_files();
    assert_in_reference(commands(&style).into_iter(), 70);
    let keys = read("tex/feynmf-lua-keys.def");
    let listed_in_the_error = between(&keys, "The~keys~are~", "}").flat_map(words);
    assert_in_reference(listed_in_the_error.filter(|word| !["and", "MessageBreak"].contains(word)), 12);
}

#[test]
fn the_docs_name_only_commands_that_exist() {
    let (style, pages) = (style_files(), pages());
    let commands = commands(&style);
    let after_backslashes = code_spans(&pages).flat_map(|code| code.split('\\').skip(1));
    for name in after_backslashes.filter_map(|rest| words(rest).next()) {
        assert!(!name.starts_with("fmf") || commands.contains(name), "there is no \\{name}");
    }
}

#[test]
fn the_readme_lists_every_page_and_first_those_of_the_manual() {
    let readme = read("README.md");
    let rows = readme.lines().filter(|row| row.starts_with("| ["));
    let listed: Vec<_> =
        rows.filter_map(|row| between(row, "](docs/", ")").next()).map(String::from).collect();
    assert!(listed.starts_with(&manual_pages()), "{listed:?}");
    let mut pages = files("docs");
    pages.retain(|file| file.ends_with(".md"));
    assert_eq!(BTreeSet::from_iter(listed), pages);
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| {
        let kept = heading.to_lowercase().replace(|c: char| !(c.is_alphanumeric() || " -_".contains(c)), "");
        kept.trim().replace(' ', "-")
    };
    let docs = files("docs").into_iter().filter(|file| file.ends_with(".md")).map(|file| ("docs/", file));
    for (folder, page) in docs.chain([("", "README.md".into())]) {
        let text = read(&format!("{folder}{page}"));
        let prose: String =
            text.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
        for link in between(&prose, "](", ")").filter(|link| !link.contains("://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = format!("{folder}{}", if file.is_empty() { &page } else { file });
            assert!(path(&target).exists(), "{page} links to {link}");
            let has_heading = |line: &str| line.starts_with('#') && anchor(line) == wanted;
            assert!(wanted.is_empty() || read(&target).lines().any(has_heading), "{page} links to {link}");
        }
    }
}

#[test]
fn the_gallery_needs_no_coordinates() {
    let gallery: Vec<_> = examples().into_iter().filter(|(name, _)| name.starts_with("gallery")).collect();
    for (name, source) in gallery.iter().filter(|(name, _)| !name.contains("classic")) {
        let by_hand = ["at=", " of ", "\\fmfforce", "shift", "fmfgraph"];
        let body = source.split_once('\n').unwrap().1;
        assert!(!by_hand.iter().any(|word| body.contains(word)), "{name} places a vertex");
    }
}
