/-- Has `by decide +kernel` run the quicker of the two equal tests. -/
instance (r h plus answer) : Decidable (test r h plus = answer) :=
  decidable_of_iff ((Evaluation.test criterion r h plus).val = answer)
    (by rw [(Evaluation.test ..).2, test])

theorem numbers_checked : criterion.CheckNumbers := by decide +kernel
theorem seed_checked : criterion.CheckSeed certificate.alpha := by decide +kernel
theorem targets_checked : criterion.CheckTargets := by decide +kernel
theorem logarithms_checked :
    AreLogarithms criterion.ℓ certificate.generator certificate.logarithms := by decide +kernel
theorem gaussSum_checked : criterion.CheckGaussSum certificate := by decide +kernel
theorem classes_checked : criterion.CheckClasses certificate := by decide +kernel
theorem cases_checked : criterion.CheckCases := by decide +kernel

theorem valid : criterion.Valid certificate where
  numbers := numbers_checked
  seed := seed_checked
  targets := targets_checked
  step xs length inverse units :=
    recurrence_correct xs length inverse fun k listed => units k (by revert k; decide +kernel)
  logarithms := logarithms_checked
  gaussSum := gaussSum_checked
  classes := classes_checked

/-! ## The theorems -/
