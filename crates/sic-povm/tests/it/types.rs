//! A user needs no second dependency: every type in the facade's signatures and fields has a name
//! in `sic_povm`. Each is named here at a place where it occurs, so the compiler checks that it is
//! the right one.

use sic_povm::ndarray::{Array1, Array2, ArrayView1, ArrayView2};
use sic_povm::num_complex::Complex64;
use sic_povm::{
    Bound, Candidate, CanonicalType, Census, CensusOrbit, Clifford, ConstructionEstimate, Content,
    Conversion, Converted, Cost, Counts, CountsReader, Coverage, Diagnosis, Document, Equivalence,
    Error, Estimate, EveryOrbit, ExactMultiplet, ExactSolution, Fidelity, Fiducial, Fit, Format,
    Frame, FrameProfile, Gap, Group, Header, Identification, Info, Label, Mean, Measurement,
    MeasurementError, Member, Method, Monitor, Multiplet, MultipletProof, NamedArray, NamedSic,
    NamedSolution, Observable, PhaseWindow, PredictedOrbit, Product, Proof, Reader, Reconstruction,
    Report, Result, RunError, RunOptions, SearchReport, Shard, Shortcut, Sic, Solution, Solver,
    Stabiliser, StandardFrame, Standardised, State, Stopped, Survey, Symmetry, Verdict, Verifier,
    Written,
};

#[test]
fn of_a_dimension() -> Result<()> {
    let info: Info = sic_povm::info(19)?;
    let method: Method = info.method;
    assert_eq!(method, Method::Search);
    let candidate: &Candidate = &info.candidates[0];
    let symmetry: Symmetry = candidate.symmetry();
    assert_eq!(symmetry, Symmetry::Fibonacci);

    let member: Member = info.member.unwrap();
    let canonical_type: Option<CanonicalType> = member.canonical_type;
    assert_eq!(canonical_type, Some(CanonicalType::Z));
    let estimate: ConstructionEstimate = member.construction;
    assert!(estimate.accepted);

    let orbit: PredictedOrbit = sic_povm::orbits(19)?[0];
    let multiplet: Multiplet = orbit.multiplet;
    let cost: Cost = multiplet.cost();
    assert!(cost.accepted);
    Ok(())
}

#[test]
fn of_a_solution() -> Result<()> {
    let monitor = Monitor::new();
    let mut orbits: EveryOrbit = Solver::new(7).digits(20).every_orbit(&monitor)?;
    let solution: Solution = orbits.next().unwrap()?;
    let header: &Header = solution.header();
    assert_eq!(header.rigorous, Some(true));

    let report: &Report = solution.report();
    let error: Bound = report.error;
    assert!(error < Bound::power_of_ten(-20));
    let coverage: Coverage = report.coverage;
    assert_eq!(coverage, Coverage::All);
    let group: Option<Group> = report.group;
    assert_eq!(group, Some(Group::WeylHeisenberg));
    let _: &Option<Shortcut> = &report.symmetry;

    let fiducial: &Fiducial = solution.fiducial();
    let standardised: Standardised = sic_povm::standardise(fiducial, &monitor)?;
    let _: &StandardFrame = &standardised.frame;
    let stabiliser: Stabiliser = sic_povm::stabiliser(fiducial, &monitor)?;
    assert_eq!(stabiliser.order(), 6);
    let found: Option<Equivalence> = sic_povm::equivalence(fiducial, fiducial, &monitor)?;
    assert!(found.is_some());

    let identification: Identification = sic_povm::identify(fiducial, &monitor)?.unwrap();
    let label: Label = identification.label;
    assert_eq!(solution.label(), Some(label));
    let operator: Clifford = identification.operator;
    assert_eq!(operator.dimension(), 7);

    let window = PhaseWindow::new(fiducial, [0, 0], 3, 3, &monitor)?;
    let phases: ArrayView2<'_, Option<f32>> = window.phases();
    assert_eq!(phases.dim(), (3, 3));
    Ok(())
}

#[test]
fn of_exact_solutions() -> Result<()> {
    let monitor = Monitor::new();
    let (solution, proof): (ExactSolution, Proof) = sic_povm::exact(4, &monitor)?;
    assert_eq!(solution.dimension(), proof.dimension);

    let (Content::Multiplet(multiplet), Verdict::ProvenMultiplet(proof)) =
        sic_povm::exact_sics(5, None, &monitor)?
    else {
        panic!("d = 5 is not in the family");
    };
    let multiplet: Box<ExactMultiplet> = multiplet;
    let proof: MultipletProof = proof;
    assert_eq!(multiplet.classes(), proof.sics);
    Ok(())
}

#[test]
fn of_files() -> Result<()> {
    let monitor = Monitor::new();
    let document: Document = Reader::new().read_bytes(b"(0, 1, -1)/sqrt(2)")?;
    let converted: Converted = Conversion::new(Format::Text).prepare(document, &monitor)?;
    let written: Written = converted.write(&mut Vec::<u8>::new())?;
    assert!(!written.digits_lost);

    let hesse: NamedSolution = sic_povm::named(NamedSic::Hesse, true, None, &monitor)?;
    let Content::Frame(whole) = hesse.content else {
        panic!("the whole frame was asked for");
    };
    let part = Content::Frame(Frame::new(whole.vectors()[..8].to_vec())?);
    let run = RunOptions::new();
    let report = sic_povm::check_numerically(&part, &Verifier::new(), &run, &monitor)?;
    let Some(Diagnosis::Frame(profile)) = sic_povm::diagnose(&part, &report, &monitor)? else {
        panic!("eight vectors are no SIC");
    };
    let profile: FrameProfile = profile;
    assert_eq!(profile.vectors, 8);
    Ok(())
}

#[test]
fn of_a_survey() -> Result<()> {
    let monitor = Monitor::new();
    let survey = Survey::new(4).trials(100);
    let report: SearchReport = survey.search(&monitor)?;
    let shard: Shard = report.shard;
    assert_eq!(shard, Shard::WHOLE);

    let census: Census = survey.census(&monitor)?;
    let orbits: &[CensusOrbit] = &census.orbits;
    assert_eq!(orbits.len(), 1);
    let gaps: &[Gap] = &census.gaps;
    assert!(gaps.is_empty());
    Ok(())
}

#[test]
fn of_a_measurement() -> Result<()> {
    let monitor = Monitor::new();
    let measurement = Measurement::named(NamedSic::TetrahedronPole)?;
    let sic: &Sic = measurement.sic();
    assert_eq!(sic.dimension(), 2);
    let vector: Array1<Complex64> = measurement.vector(0, 0);
    let view: ArrayView1<'_, Complex64> = vector.view();
    let probabilities: Array2<f64> = measurement.probabilities_of_pure(view)?;
    assert!((probabilities[(0, 0)] - 0.5).abs() < 1e-12);

    let product: Product = measurement.product(1)?;
    let arrays: Vec<NamedArray> = Reader::new().arrays_from(&b"[400, 150, 200, 250]"[..])?;
    let counts: Counts = sic_povm::counts_in(&arrays, &CountsReader::new(&product), &monitor)?;
    let mean: Mean = Observable::pauli("Z")?.mean(&counts, &monitor)?;
    assert!((mean.value - 0.6).abs() < 1e-12);

    let arrays = Reader::new().arrays_from(&b"[1, 0]"[..])?;
    let target: State = sic_povm::state_in(&arrays, 2, &monitor)?;
    let reconstruction = Reconstruction::new().target(target).resamples(0);
    let estimate: Estimate = reconstruction.estimate(&counts, &monitor)?;
    let fidelity: Fidelity = estimate.fidelity.unwrap();
    assert!((fidelity.value - 0.8).abs() < 0.01);
    let fit: Option<Fit> = estimate.fit;
    assert!(fit.is_some());
    Ok(())
}

#[test]
fn of_errors() {
    let stopped = Error::Stopped(Stopped::Cancelled);
    assert_eq!(stopped.stopped(), Some(&Stopped::Cancelled));
    assert!(!Error::Measurement(MeasurementError::NoCounts).is_negative_answer());

    let fault: RunError = Shard::new(2, 2).unwrap_err();
    assert!(matches!(Error::from(fault), Error::Run(_)));
    let fault: sic_povm::sic_files::Error = Reader::new().read_bytes(b"").unwrap_err();
    assert!(matches!(Error::from(fault), Error::Files(_)));
}
