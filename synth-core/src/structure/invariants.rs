//! Minimal semiflows by the Farkas algorithm: columns are cancelled one by one, by adding rows of opposite sign.

use fixedbitset::FixedBitSet;

use super::sparse::{Echelon, Sparse, combine};
use super::{Effort, Listing, MAX_LISTED};

/// A sum of rows: the columns that are not yet cancelled, then the weights of the rows in it.
struct Ray {
    entries: Sparse,
    support: FixedBitSet,
}

impl Ray {
    fn at(&self, column: usize) -> i64 {
        self.entries.binary_search_by_key(&column, |entry| entry.0).map_or(0, |index| self.entries[index].1)
    }
}

/// The weights `y >= 0` of minimal support under which `rows` sum to zero, in order.
pub(super) fn semiflows(rows: &[Sparse], columns: usize, effort: &mut Effort) -> Listing<Sparse> {
    let mut farkas = Farkas { rays: Vec::new(), columns, dropped: false };
    let finished = farkas.run(rows, effort).is_some();
    let mut flows = std::collections::BTreeSet::new();
    for ray in farkas.rays.iter().filter(|ray| ray.entries[0].0 >= columns) {
        let flow: Sparse = ray.entries.iter().map(|&(index, weight)| (index - columns, weight)).collect();
        // The rays that were dropped might have shown a sum not to be minimal.
        if !farkas.dropped || is_minimal(&flow, rows, columns, effort) {
            flows.insert(flow);
        }
    }
    let complete = finished && !farkas.dropped && flows.len() <= MAX_LISTED;
    Listing { items: flows.into_iter().take(MAX_LISTED).collect(), complete }
}

/// Whether the rows in `flow` have no other dependency.
fn is_minimal(flow: &Sparse, rows: &[Sparse], columns: usize, effort: &mut Effort) -> bool {
    let mut echelon = Echelon::new(columns);
    effort.spend(columns).is_some()
        && flow[1..].iter().all(|&(row, _)| {
            matches!(echelon.add(row, rows[row].clone()), Ok(None))
                && effort.spend(std::mem::take(&mut echelon.work)).is_some()
        })
}

struct Farkas {
    rays: Vec<Ray>,
    columns: usize,
    /// Whether a ray was left out, for their number or for the size of its entries.
    dropped: bool,
}

impl Farkas {
    fn run(&mut self, rows: &[Sparse], effort: &mut Effort) -> Option<()> {
        for (index, row) in rows.iter().enumerate() {
            effort.spend(rows.len() / 8)?;
            let mut support = FixedBitSet::with_capacity(rows.len());
            support.insert(index);
            self.rays.push(Ray { entries: [&row[..], &[(self.columns + index, 1)]].concat(), support });
        }
        while let Some(column) = self.cheapest_column() {
            effort.spend(self.columns + 4 * self.rays.len())?;
            let sums = self.sums(column, rows.len() + MAX_LISTED, effort)?;
            self.rays.retain(|ray| ray.at(column) == 0);
            self.rays.extend(sums);
        }
        Some(())
    }

    /// The column whose cancelling adds the fewest rays.
    fn cheapest_column(&self) -> Option<usize> {
        let mut signs = vec![[0_i64; 2]; self.columns];
        for ray in &self.rays {
            for &(column, value) in ray.entries.iter().take_while(|entry| entry.0 < self.columns) {
                signs[column][usize::from(value > 0)] += 1;
            }
        }
        let open = signs.into_iter().enumerate().filter(|&(_, signs)| signs != [0, 0]);
        open.min_by_key(|&(_, [below, above])| below * above - below - above).map(|(column, _)| column)
    }

    /// The sums that cancel `column` and contain no third ray's rows.
    fn sums(&mut self, column: usize, max_rays: usize, effort: &mut Effort) -> Option<Vec<Ray>> {
        let [above, below] =
            [1, -1].map(|sign| self.rays.iter().filter(|ray| ray.at(column).signum() == sign).collect::<Vec<_>>());
        let room = max_rays.saturating_sub(self.rays.len() - above.len() - below.len());
        let mut sums = Vec::new();
        for (up, down) in above.iter().flat_map(|up| below.iter().map(move |down| (up, down))) {
            let support = &up.support | &down.support;
            effort.spend(self.rays.len() * (1 + support.len() / 512) + up.entries.len() + down.entries.len())?;
            if self.rays.iter().filter(|ray| ray.support.is_subset(&support)).nth(2).is_some() {
                continue;
            }
            if sums.len() == room {
                self.dropped = true;
                break;
            }
            match combine(-down.at(column), &up.entries, up.at(column), &down.entries) {
                Some(entries) => sums.push(Ray { entries, support }),
                None => self.dropped = true,
            }
        }
        Some(sums)
    }
}
