//! What the tests of both constructions share.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use weyl_heisenberg::{Checkpoints, Fiducial, Monitor, Stopped};

/// ‖ψ − φ‖ for the two unit vectors.
pub(crate) fn distance(first: &Fiducial, second: &Fiducial) -> f64 {
    first
        .to_unit()
        .iter()
        .zip(&second.to_unit())
        .map(|(x, y)| (x - y).norm_sqr())
        .sum::<f64>()
        .sqrt()
}

/// A store that fails once it holds `capacity` checkpoints, as if the process had been killed.
pub(crate) struct Store {
    saved: Mutex<BTreeMap<String, Vec<u8>>>,
    capacity: usize,
}

impl Store {
    pub(crate) fn monitor(
        saved: BTreeMap<String, Vec<u8>>,
        capacity: usize,
    ) -> (Arc<Self>, Monitor) {
        let store = Arc::new(Self {
            saved: Mutex::new(saved),
            capacity,
        });
        (store.clone(), Monitor::new().with_checkpoints(store))
    }

    pub(crate) fn contents(&self) -> BTreeMap<String, Vec<u8>> {
        self.saved.lock().unwrap().clone()
    }
}

impl Checkpoints for Store {
    fn load(&self, name: &str) -> Result<Option<Vec<u8>>, Stopped> {
        Ok(self.saved.lock().unwrap().get(name).cloned())
    }

    fn save(&self, name: &str, bytes: &[u8]) -> Result<(), Stopped> {
        assert!(
            name.bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
        );
        let mut saved = self.saved.lock().unwrap();
        if saved.len() >= self.capacity {
            return Err(Stopped::Cancelled);
        }
        assert!(
            saved.insert(name.into(), bytes.into()).is_none(),
            "{name} was computed twice"
        );
        Ok(())
    }
}
