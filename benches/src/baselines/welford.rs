//! Rolling variance by Welford's updates: quick, but what has left the window leaves its rounding
//! errors behind.

/// The count, mean and sum of squared deviations of some values.
#[derive(Clone, Copy, Debug, Default)]
pub struct Moments {
    /// How many values there are.
    pub count: usize,
    mean: f64,
    m2: f64,
}

impl Moments {
    /// The moments of one value.
    #[inline]
    pub fn of(value: f64) -> Self {
        Self {
            count: 1,
            mean: value,
            m2: 0.0,
        }
    }

    /// Takes in the values of `other`, by the pairwise formula of Chan, Golub and LeVeque.
    #[inline]
    pub fn merge(&mut self, other: &Self) {
        let count = self.count + other.count;
        let share = other.count as f64 / count.max(1) as f64;
        let gap = other.mean - self.mean;
        self.m2 += other.m2 + gap * gap * self.count as f64 * share;
        self.mean += gap * share;
        self.count = count;
    }

    /// The population variance, or 0 if there are no values.
    #[inline]
    pub fn variance(&self) -> f64 {
        self.m2 / self.count.max(1) as f64
    }

    fn add(&mut self, value: f64) {
        self.count += 1;
        let gap = value - self.mean;
        self.mean += gap / self.count as f64;
        self.m2 += gap * (value - self.mean);
    }

    fn remove(&mut self, value: f64) {
        self.count -= 1;
        let gap = value - self.mean;
        self.mean -= gap / self.count as f64;
        self.m2 -= gap * (value - self.mean);
    }

    fn replace(&mut self, old: f64, new: f64) {
        let old_mean = self.mean;
        self.mean += (new - old) / self.count as f64;
        self.m2 += (new - old) * ((new - self.mean) + (old - old_mean));
    }
}

/// Appends each full window's population variance, adding and removing in one update.
///
/// This is the faster form, since no division waits for the one before it.
pub fn rolling_fused(values: &[f64], window: usize, out: &mut Vec<f64>) {
    roll(values, window, out, Moments::replace);
}

/// Appends each full window's population variance, with one update to add and one to remove.
pub fn rolling_two_step(values: &[f64], window: usize, out: &mut Vec<f64>) {
    roll(values, window, out, |moments, old, new| {
        moments.add(new);
        moments.remove(old);
    });
}

fn roll(values: &[f64], window: usize, out: &mut Vec<f64>, slide: impl Fn(&mut Moments, f64, f64)) {
    let Some((first, rest)) = values.split_at_checked(window) else {
        return;
    };
    let mut moments = Moments::default();
    first.iter().for_each(|&value| moments.add(value));
    out.push(moments.variance());
    out.extend(values.iter().zip(rest).map(move |(&old, &new)| {
        slide(&mut moments, old, new);
        moments.variance()
    }));
}
