/-- Has `by decide +kernel` run the quicker of the two equal tests. -/
instance (n answer) : Decidable (member n = answer) :=
  decidable_of_iff ((Evaluation.verdict cover (family.number n) family.plus).val = answer)
    (by rw [(Evaluation.verdict ..).2, member, number_eq]; rfl)

/-- Proves a claim for one prime of the cover at a time, which bounds the kernel's memory. -/
macro "each_prime " proof:tactic : tactic => `(tactic| (
  repeat refine List.forall_mem_cons.2 ⟨by $proof:tactic, ?_⟩
  exact List.forall_mem_nil _))

theorem numbers_checked : ∀ c ∈ cover, c.CheckNumbers := by decide +kernel
theorem seeds_checked : ∀ c ∈ cover, c.CheckSeed (certificate c.ℓ).alpha := by
  each_prime decide +kernel
theorem logarithms_checked :
    ∀ c ∈ cover, AreLogarithms c.ℓ (certificate c.ℓ).generator (certificate c.ℓ).logarithms := by
  each_prime decide +kernel
theorem jacobiSums_checked : ∀ c ∈ cover, c.CheckJacobiSums (certificate c.ℓ) := by
  each_prime decide +kernel
theorem size_checked : ∀ c ∈ cover, family.CheckSize c.p := by decide +kernel
theorem periods_checked : ∀ c ∈ cover, family.CheckPeriod c.ℓ := by decide +kernel
theorem cover_checked : family.CheckCover cover := by decide +kernel

-- The targets and the step are the same for every ℓ.
theorem targets_checked : (recurrence 0 []).CheckTargets := by decide +kernel
theorem step_checked : (recurrence 0 []).Steps := fun xs length inverse units =>
  recurrence_correct xs length inverse fun k listed => units k (by revert k; decide +kernel)

theorem seeded (c) (mem : c ∈ cover) : c.Seeded (certificate c.ℓ) where
  numbers := numbers_checked c mem
  seed := seeds_checked c mem
  targets := by revert c; each_prime exact targets_checked
  step := by revert c; each_prime exact @step_checked
  logarithms := logarithms_checked c mem
  jacobiSums := jacobiSums_checked c mem

/-! ## The theorem -/
