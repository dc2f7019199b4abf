//! Summarises synthetic shards apart, sends the summaries as JSON, and merges them.

use rankfold_stats::Stats;

/// What one machine does: a million timestamps, of which it sends only the summary.
fn summarise(shard: u32) -> serde_json::Result<String> {
    let times = (0..1_000_000).map(|i| 1.7e15 + f64::from(shard * 4 + i % 4));
    serde_json::to_string(&times.collect::<Stats>())
}

fn main() -> serde_json::Result<()> {
    let mut all = Stats::new();
    for shard in 0..4 {
        let message = summarise(shard)?;
        println!("shard {shard} sent {} bytes", message.len());
        all += serde_json::from_str(&message)?;
    }
    println!("{all:.1}");
    // Sixteen consecutive integers, equally often.
    assert_eq!(all.population_variance(), Some((16.0 * 16.0 - 1.0) / 12.0));
    Ok(())
}
