//! `poolc explain`

use clap::Args;

use super::files;
use super::messages::Failure;

#[derive(Args)]
pub struct Arguments {
    /// What stands in the brackets of `error[...]`, such as SS4 or pool-bounds
    code: String,
}

pub fn run(Arguments { code }: &Arguments) -> Result<u8, Failure> {
    let text = poolc::explain(code).ok_or_else(|| {
        Failure::Usage(format!(
            "`{code}` is not a code of poolc's. Give one as in `error[SS4]` or `error[pool-bounds]`"
        ))
    })?;
    files::write_stdout(format!("{}\n", text.trim_end()).as_bytes())?;
    Ok(0)
}
