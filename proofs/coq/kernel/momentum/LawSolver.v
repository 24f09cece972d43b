(* The theorems about the solver under the momentum laws. Their words are defined in Laws.v, Answers.v,
   Naming.v and LawAnswers.v. *)
From Swe.kernel Require Export momentum.LawAnswers.
From Swe.kernel Require Import momentum.Flags momentum.SafeCrossings Values.

(* Under either law, `each_solution` returns exactly the solutions, each once, with their waves, speeds
   and names. *)
Theorem each_solution_correct closure g UL UR : 0 < g -> physical UL -> physical UR -> exists answers,
  solutions.each_solution (member closure) (raw g UL) (raw g UR) g = Some (map (written g UL UR) answers) /\
  all_law_solutions closure g UL UR answers.
Proof.
  intros gravity (a & L & properL & ->)%(physical_placed g gravity)
    (b & Rt & properR & ->)%(physical_placed g gravity).
  destruct (Req_dec a b) as [<- | stepped]; [|now apply each_solution_stepped].
  destruct (each_solution_level g gravity closure a L Rt) as [x ?]; auto. now exists [x].
Qed.

(* `at`, `minus` and `plus` give the value of such a solution at any x/t, from either side. *)
Theorem law_values_correct closure g UL UR x : 0 < g -> law_solution closure g UL UR (its_waves x) ->
  let value side xi := raw g (state_at g side xi UL (its_waves x)) in
  (forall side xi, waves.RawSolution_at (written g UL UR x) xi side = value side xi) /\
  waves.RawSolution_minus (written g UL UR x) = value true 0 /\
  waves.RawSolution_plus (written g UL UR x) = value false 0.
Proof.
  intros gravity solves. pose proof solves as allowed%law_plausible. destruct solves as [joined _].
  unfold waves.RawSolution_minus, waves.RawSolution_plus. rewrite Rmult_0_l.
  repeat split; intros; now apply at_ok.
Qed.

(* `is_held` says whether the contact defies the law, and `creates_energy` whether water gains head there. *)
Theorem flags_correct closure g UL UR answers x : 0 < g -> physical UL -> physical UR ->
  all_law_solutions closure g UL UR answers -> In x answers ->
  (solutions.is_held (member closure) (written g UL UR x) = true <->
   Exists (defies_law closure g) (contacts (its_waves x))) /\
  (solutions.creates_energy (written g UL UR x) = true <-> Exists (gains_head g) (contacts (its_waves x))).
Proof.
  intros gravity realL realR (same & _ & named & _) listed. rewrite Forall_forall in named.
  assert (solves : law_solution closure g UL UR (its_waves x)) by now apply same, in_map.
  split; [apply is_held_ok | apply (creates_energy_ok g gravity closure)]; auto.
Qed.

(* No divisor is zero, and no radicand negative. `is_held` has neither. *)
Theorem law_arithmetic_defined closure g UL UR : 0 < g -> physical UL -> physical UR ->
  defined_momentum.each_solution (member closure) (raw g UL) (raw g UR) g /\
  forall x, defined_momentum.creates_energy (written g UL UR x).
Proof.
  intros gravity (a & L & properL & ->)%(physical_placed g gravity)
    (b & Rt & properR & ->)%(physical_placed g gravity).
  split; [rewrite !raw_place by auto using proper_c; now apply law_each_solution_defined|].
  intro x. unfold defined_momentum.creates_energy, written. cbn [waves.RawSolution_g]. walk.
Qed.

(* The name that a user gives to a law picks that law. *)
Theorem law_names_ok :
  laws.LAWS = [("mean-depth"%string, member MeanDepth); ("thrust"%string, member Thrust)].
Proof. reflexivity. Qed.
