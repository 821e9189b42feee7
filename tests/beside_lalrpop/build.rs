//! Runs LALRPOP twice: with its default lane tables, which merge states, and with canonical LR(1).

use std::env;
use std::path::Path;
use std::process::Command;

/// LALRPOP can be told this only through the environment, so the script runs itself again with it.
const LANE_TABLE: &str = "LALRPOP_LANE_TABLE";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let is_canonical = env::var_os(LANE_TABLE).is_some();
    let out =
        Path::new(&env::var("OUT_DIR")?).join(if is_canonical { "canonical" } else { "merged" });
    lalrpop::Configuration::new()
        .set_out_dir(out)
        .emit_rerun_directives(true)
        .process_dir("src")?;
    if !is_canonical
        && !Command::new(env::current_exe()?).env(LANE_TABLE, "disabled").status()?.success()
    {
        return Err("LALRPOP failed without lane tables".into());
    }
    Ok(())
}
