use crate::output;
use anyhow::Result;
use clap::Args;

/// Print completions for a shell
#[derive(Args, Debug)]
#[command(after_help = "Example: source <(anisonoise completions bash)")]
pub struct Completions {
    #[arg(ignore_case = true)]
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self, mut command: clap::Command) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "anisonoise", &mut script);
        output::print(String::from_utf8(script)?.trim_end())
    }
}
