//! The words from which a module with exact checks builds its reports. The runtime knows each by a constant.

use crate::diagnostic::{FRAME, MORE_FRAMES, NOTE};
use crate::fault::{Fault, OBJECT_BOUNDS, Phrase, USE_AFTER_FREE};

pub fn title(code: &str) -> String {
    format!("error[{code}]: ")
}

/// The name and the text of each, in the order of their numbers.
pub fn all() -> impl Iterator<Item = (String, String)> {
    let others = [
        ("ObjectBounds", title(OBJECT_BOUNDS)),
        ("UseAfterFree", title(USE_AFTER_FREE)),
        ("OutOfMemory", title(Fault::OutOfMemory.code())),
        ("Note", NOTE.to_owned()),
        ("MoreFrames", format!("{FRAME}{MORE_FRAMES}")),
        ("Byte", " byte".to_owned()),
        ("Bytes", " bytes".to_owned()),
        ("Minus", "-".to_owned()),
    ];
    let phrases = Phrase::ALL.iter().map(|phrase| (format!("{phrase:?}"), phrase.text().to_owned()));
    phrases.chain(others.map(|(name, text)| (name.to_owned(), text)))
}

pub(super) fn declarations() -> String {
    all().enumerate().map(|(number, (name, _))| format!("const uint SAY_{name} = {number}u;\n")).collect()
}
