//! The rules for make that `-M` and its relatives write.

use poolc_core::separate::Unit;

#[derive(Default)]
pub struct Dependencies {
    /// `-M` or `-MM`: the rules are the only output.
    pub only: bool,
    /// `-MD` or `-MMD`: they go to a file while the work goes on.
    pub as_well: bool,
    /// `-MM` or `-MMD`.
    pub omits_system: bool,
    pub file: Option<String>,
    /// As they are to be written.
    pub targets: Vec<String>,
    /// `-MP`: each header is a target too, so that make goes on once it is deleted.
    pub phony: bool,
}

impl Dependencies {
    /// The C library's headers are inside poolc, so no rule names them.
    pub fn rules(&self, unit: &Unit, default_target: &str, is_system: impl Fn(&str) -> bool) -> String {
        let names = unit.headers.iter().map(|header| header.name.as_str());
        let headers: Vec<_> = names.filter(|name| !(self.omits_system && is_system(name))).map(escape).collect();
        let source = (unit.file.name != super::STDIN_NAME).then(|| escape(&unit.file.name));

        let mut text = if self.targets.is_empty() { escape(default_target) } else { self.targets.join(" ") };
        text.push(':');
        for name in source.iter().chain(&headers) {
            let column = text.rsplit('\n').next().map_or(0, str::len);
            text += if column + name.len() > 76 { " \\\n " } else { " " };
            text += name;
        }
        text.push('\n');
        if self.phony {
            text.extend(headers.iter().map(|header| format!("{header}:\n")));
        }
        text
    }
}

/// A file's name as make reads it.
pub fn escape(name: &str) -> String {
    name.trim_start_matches("./").replace('$', "$$").replace('#', "\\#").replace(' ', "\\ ").replace('\t', "\\\t")
}
