//! Runs real TeX programs in a scratch folder, against the tree that `make test` lays out.
#![allow(dead_code)] // Each test program uses its own part.

pub mod picture;
pub mod traits;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use picture::Picture;

pub const NATIVE: &str = "lualatex --shell-escape";
pub const PORTABLE: &str = "lualatex";
pub const BOTH_CORES: [&str; 2] = [NATIVE, PORTABLE];

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn texmf() -> PathBuf {
    let tree = root().join("build/texmf");
    assert!(tree.exists(), "run the tests with `make test`");
    tree
}

/// These forgive a broken PDF: they complain, go on, and exit with 0.
const POPPLER: [&str; 5] = ["pdftoppm", "pdftocairo", "pdftotext", "pdfinfo", "pdffonts"];

fn output(command: &mut Command) -> Vec<u8> {
    let output = command.stdin(Stdio::null()).output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let err = String::from_utf8_lossy(&output.stderr);
    let mut words = command.get_args().chain([command.get_program()]);
    let poppler = words.any(|word| POPPLER.iter().any(|&name| word == name));
    assert!(!poppler || err.is_empty(), "poppler complains: {command:?}\n{err}");
    assert!(output.status.success(), "{command:?}\n{}\n{err}", String::from_utf8_lossy(&output.stdout));
    output.stdout
}

/// The command's output. It must succeed, and if it is one of poppler's, without a complaint.
pub fn succeed(command: &mut Command) -> String {
    String::from_utf8_lossy(&output(command)).into_owned()
}

/// A small seeded generator.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

pub fn document(preamble: &str, body: &str) -> String {
    format!(
        "\\documentclass{{article}}{preamble}\\pagestyle{{empty}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    )
}

/// A 100 x 60 pt diagram.
pub fn graph(keys: &str, commands: &str) -> String {
    let keys = if keys.is_empty() { String::new() } else { format!("[{keys}]") };
    format!("\\begin{{fmfgraph*}}{keys}(100,60){commands}\\end{{fmfgraph*}}")
}

/// A document with each piece on a small page of its own, 50 bp from the lower left corner.
pub fn sheets<S: AsRef<str>>(preamble: &str, pieces: &[S]) -> String {
    let setup =
        "\\usepackage[paperwidth=220bp,paperheight=180bp,margin=0pt]{geometry}\\hoffset-1in\\voffset-1in";
    let page = |piece: &S| {
        format!("\\shipout\\vbox to130bp{{\\vss\\hbox{{\\kern50bp {}}}\\kern0pt}}\\par\n", piece.as_ref())
    };
    document(&format!("{setup}{preamble}"), &pieces.iter().map(page).collect::<String>())
}

pub struct Project {
    folder: tempfile::TempDir,
    pub environment: Vec<(&'static str, String)>,
}

pub struct Run {
    pub succeeded: bool,
    pub log: String,
}

impl Project {
    pub fn new() -> Self {
        let environment =
            vec![("TEXMFHOME", texmf().display().to_string()), ("max_print_line", "10000".into())];
        // With KEEP set, the folders stay for a look at a failure.
        let folder =
            tempfile::Builder::new().disable_cleanup(std::env::var_os("KEEP").is_some()).tempdir().unwrap();
        Self { folder, environment }
    }

    /// A project whose `doc.tex` is this source.
    pub fn with(source: &str) -> Self {
        let project = Self::new();
        project.write("doc.tex", source);
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.path(name)).unwrap_or_else(|e| panic!("{name}: {e}")))
            .into()
    }

    pub fn files(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The time limit only turns a hang into a failure.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new("timeout");
        command.args(["100", program]).current_dir(self.folder.path()).stdin(Stdio::null());
        command.envs(self.environment.iter().map(|(name, value)| (name, value)));
        command
    }

    /// Runs an engine with its flags on a file, and reads the log `log`.
    pub fn run_file(&self, engine: &str, file: &str, log: &str) -> Run {
        let mut words = engine.split(' ');
        let mut command = self.command(words.next().unwrap());
        let status = command.args(words).args(["-interaction=batchmode", file]).output().unwrap().status;
        assert_ne!(status.code(), Some(124), "{engine} hangs");
        let log = self.read(log);
        for sign in ["stack traceback", "Internal fault", "panicked"] {
            assert!(
                !log.contains(sign),
                "{}",
                &log[log.find(sign).unwrap().saturating_sub(300)..].chars().take(900).collect::<String>()
            );
        }
        Run { succeeded: status.success(), log }
    }

    pub fn run(&self, engine: &str) -> Run {
        self.run_file(engine, "doc.tex", "doc.log")
    }

    /// Builds `doc.tex`, which must give no error and none of our warnings.
    pub fn build(&self, engine: &str) -> Vec<Picture> {
        self.run(engine).assert_clean();
        self.pages("doc.pdf")
    }

    pub fn pages(&self, pdf: &str) -> Vec<Picture> {
        let resolution = picture::DOTS_PER_INCH.to_string();
        Picture::read_all(&output(self.command("pdftoppm").args(["-r", &resolution, pdf])))
    }

    /// One page, counted from 1, as if it were so many times as large.
    pub fn enlarged_page(&self, pdf: &str, page: usize, times: usize) -> Picture {
        let [page, resolution] = [page, times * picture::DOTS_PER_INCH].map(|number| number.to_string());
        let arguments = ["-r", &resolution, "-f", &page, "-l", &page, pdf];
        Picture::read_all(&output(self.command("pdftoppm").args(arguments))).remove(0)
    }

    pub fn text(&self) -> String {
        succeed(self.command("pdftotext").args(["doc.pdf", "-"]))
    }

    /// The PostScript that mpost makes of a program.
    pub fn metapost(&self, program: &str) -> String {
        self.write("figure.mp", program);
        succeed(self.command("mpost").args(["-interaction=nonstopmode", "figure.mp"]));
        self.read("figure.1")
    }
}

impl Run {
    /// Every error, and every warning of ours, each on one line.
    pub fn messages(&self) -> Vec<String> {
        let joined = self.log.replace("\n(feynmf-lua)", " ");
        let ours = |line: &&str| line.starts_with("! ") || line.starts_with("Package feynmf-lua Warning");
        joined
            .lines()
            .filter(ours)
            .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
            .collect()
    }

    #[track_caller]
    pub fn assert_clean(&self) {
        assert_eq!(self.messages(), [""; 0]);
        assert!(self.succeeded, "{}", self.log);
    }

    /// There is one message, and it holds this text.
    #[track_caller]
    pub fn assert_only(&self, text: &str) {
        let messages = self.messages();
        assert!(messages.len() == 1 && messages[0].contains(text), "wanted {text:?}, got {messages:#?}");
    }

    /// The numbers that the document wrote after each occurrence of a tag.
    pub fn numbers(&self, tag: &str) -> Vec<Vec<f64>> {
        let parse = |rest: &str| {
            let words = rest.split(|c: char| !(c.is_ascii_digit() || c == '.' || c == '-'));
            words.filter_map(|word| word.parse().ok()).collect()
        };
        self.log.lines().filter_map(|line| line.strip_prefix(tag)).map(parse).collect()
    }
}
