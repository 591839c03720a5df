//! Beginning a run, or finding out that a folder is this run's.

use std::path::Path;

use sic_files::Draft;
use weyl_heisenberg::Monitor;

use crate::folder::check_unsealed;
use crate::listing::Listing;
use crate::manifest::{Manifest, Stored};
use crate::options::Placement;
use crate::witnesses::Witnesses;
use crate::{Folder, RunError, RunOptions, Settings, Shard, disk};

/// One process's part in a run: its shard, and the folder if there is one.
///
/// Beginning a run makes its folder, or checks that the folder is of the same run. It removes the
/// drafts of killed processes, and restores a `run.json` that is missing or edited if the folder's
/// other files show the run to be this one. The monitor is told of that.
///
/// ```
/// use sic_runs::{Run, RunOptions, Settings};
/// use weyl_heisenberg::Monitor;
///
/// let place = tempfile::tempdir()?;
/// let settings = Settings::new("construct").with("dimension", 200);
/// let whole = RunOptions::new().folder(place.path());
///
/// // One of four processes computes its piece ...
/// let quarter = whole.clone().shard("3/4".parse()?);
/// let run = Run::of_checkpoints(&quarter, &settings, &Monitor::new())?;
/// let monitor = run.keep_checkpoints(&Monitor::new());
/// monitor.checkpoints().unwrap().save(&format!("class-{}", run.shard().index()), b"done")?;
///
/// // ... and any later one finds it.
/// let run = Run::of_checkpoints(&whole, &settings, &Monitor::new())?;
/// let monitor = run.keep_checkpoints(&Monitor::new());
/// assert_eq!(monitor.checkpoints().unwrap().load("class-3")?.unwrap(), b"done");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Run {
    shard: Shard,
    folder: Option<Folder>,
}

impl Run {
    /// Begins or resumes a run of numbered trials. Its number of shards is fixed, as its settings
    /// are.
    pub fn of_trials(
        options: &RunOptions,
        settings: &Settings,
        monitor: &Monitor,
    ) -> Result<Self, RunError> {
        let Some(path) = options.path() else {
            let shard = options.placement(None)?.shard;
            return Ok(Self {
                shard,
                folder: None,
            });
        };
        let manifest = settled_manifest(path, options, settings, monitor)?;
        let shard = shard_in(path, &manifest, options, settings)?;
        Draft::remove_abandoned(path).map_err(RunError::io(path))?;
        let folder = Some(Folder::new(path, manifest, Listing::of(path)?));
        Ok(Self { shard, folder })
    }

    /// Begins or resumes a run whose state is named checkpoints.
    ///
    /// The folder does not remember any shards, so any number of processes may work in it, now or
    /// later. The [`shard`](Self::shard) only tells this process which pieces to take.
    pub fn of_checkpoints(
        options: &RunOptions,
        settings: &Settings,
        monitor: &Monitor,
    ) -> Result<Self, RunError> {
        let shard = options.placement(None)?.shard;
        let whole = Self::of_trials(&options.clone().shard(Shard::WHOLE), settings, monitor)?;
        Ok(Self { shard, ..whole })
    }

    /// This process's shard.
    pub fn shard(&self) -> Shard {
        self.shard
    }

    /// The folder, if the options name one.
    pub fn folder(&self) -> Option<&Folder> {
        self.folder.as_ref()
    }

    /// `monitor`, [keeping its checkpoints](Folder::keep_checkpoints) in the folder if there is
    /// one.
    pub fn keep_checkpoints(&self, monitor: &Monitor) -> Monitor {
        match &self.folder {
            Some(folder) => folder.keep_checkpoints(monitor),
            None => monitor.clone(),
        }
    }
}

/// The folder's manifest, once it has been created or restored if need be. It may be another run's.
fn settled_manifest(
    path: &Path,
    options: &RunOptions,
    settings: &Settings,
    monitor: &Monitor,
) -> Result<Manifest, RunError> {
    let manifest_path = Manifest::path_in(path);
    // The listing comes first: a process that begins the run just now writes the manifest before
    // any other file.
    let listing = Listing::of(path)?;
    let stored = Manifest::read(path)?;
    let mut doubt = None;
    if let Stored::Present(manifest) = &stored {
        match check_unsealed(path, manifest, &listing) {
            Ok(()) => return Ok(manifest.clone()),
            Err(error) => doubt = Some(error),
        }
    }

    // Restore the manifest, if the folder's other files are all of this run.
    let placement = options.placement(None)?;
    let own = manifest_of(settings.clone(), placement);
    let witnesses = Witnesses::of(&listing)?;
    let as_of_older_release = manifest_of(settings.without_defaults(), placement);
    if let Some(confirmed) = [&own, &as_of_older_release]
        .into_iter()
        .find(|manifest| witnesses.confirm(manifest))
    {
        disk::write_whole(
            &manifest_path,
            &[confirmed.to_text().as_bytes()],
            Draft::replace,
        )?;
        monitor.notice(&format!(
            "warning: {} was missing, damaged or edited; it is restored, since the folder's files are of this run",
            manifest_path.display()
        ));
        return Ok(confirmed.clone());
    }
    if let Some(error) = doubt {
        return Err(error);
    }

    let fault = stored.fault();
    if let Some(objector) = witnesses.objector(&own) {
        let reason = format!(
            "{fault}, and {} is from another run; the command that began that run restores it",
            objector.display()
        );
        return Err(RunError::unusable(&manifest_path, reason));
    }

    // Nothing speaks of another run, so this one begins.
    sic_files::create_folder(path).map_err(RunError::io(path))?;
    disk::write_whole(
        &manifest_path,
        &[own.to_text().as_bytes()],
        Draft::place_if_absent,
    )?;
    // Of several processes that begin at once, the first has set the run.
    match Manifest::read(path)? {
        Stored::Present(manifest) => Ok(manifest),
        _ => Err(RunError::unusable(
            &manifest_path,
            format!("{fault}; delete it, or use another folder"),
        )),
    }
}

fn manifest_of(settings: Settings, placement: Placement) -> Manifest {
    Manifest {
        settings,
        shards: placement.shard.count(),
        array: placement.array,
        sealed: true,
    }
}

/// This process's shard in the folder's run, unless that is another run.
fn shard_in(
    path: &Path,
    manifest: &Manifest,
    options: &RunOptions,
    settings: &Settings,
) -> Result<Shard, RunError> {
    for (name, wanted) in settings.without_defaults().pairs() {
        let found = manifest.settings.get(name).unwrap_or("not given");
        if found != wanted {
            return Err(foreign(path, name, found, wanted));
        }
    }
    let shard = options.placement(manifest.array)?.shard;
    if shard.count() == manifest.shards {
        return Ok(shard);
    }
    // Release 0.1.0 knew no ranks, so one of them carries on with the shard that they all had.
    let unranked = options.without_rank().placement(manifest.array)?.shard;
    if !manifest.sealed && unranked.count() == manifest.shards {
        return Ok(unranked);
    }
    let found = manifest.shards.to_string();
    Err(foreign(
        path,
        "number of shards",
        &found,
        &shard.count().to_string(),
    ))
}

fn foreign(folder: &Path, setting: &str, found: &str, wanted: &str) -> RunError {
    RunError::Foreign {
        folder: folder.to_owned(),
        setting: setting.to_owned(),
        found: found.to_owned(),
        wanted: wanted.to_owned(),
    }
}
