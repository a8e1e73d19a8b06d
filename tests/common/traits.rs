//! The rows of `tex/feynmf-lua-traits.def`.

pub struct Row {
    pub kind: String,
    pub name: String,
    traits: Vec<(String, String)>,
}

impl Row {
    pub fn get(&self, wanted: &str) -> Option<&str> {
        self.traits.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.as_str())
    }

    pub fn has(&self, wanted: &str) -> bool {
        self.get(wanted).is_some()
    }

    pub fn words(&self, wanted: &str) -> Vec<&str> {
        self.get(wanted).unwrap_or_default().split_whitespace().collect()
    }
}

pub fn text() -> String {
    std::fs::read_to_string(super::root().join("tex/feynmf-lua-traits.def")).unwrap()
}

pub fn rows(text: &str) -> Vec<Row> {
    let row = |line: &str| {
        let (kind, rest) = line.strip_prefix(r"\fmf@")?.split_once('{')?;
        let (name, list) = rest.strip_suffix('}')?.split_once("}{")?;
        let pairs = list.split(',').map(|item| item.split_once('=').unwrap_or((item, "")));
        let traits = pairs.map(|(name, value)| (name.trim().into(), value.trim().into())).collect();
        Some(Row { kind: kind.into(), name: name.into(), traits })
    };
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('%'));
    lines.map(|line| row(line).unwrap_or_else(|| panic!("not a row: {line}"))).collect()
}
