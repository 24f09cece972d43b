(* The theorems about the solver. Their words are defined in Model.v, Profile.v, Answers.v and Passages.v.
   A function returns `Some` only if every bracket on its way held exactly one root. *)
From Swe.kernel Require Export Answers.
From Swe.kernel Require Import Assembly Values.

(* `every_solution` returns exactly the solutions, each once, with their waves, speeds and names. *)
Theorem every_solution_correct g UL UR : 0 < g -> physical UL -> physical UR -> exists answers,
  waves.every_solution (raw g UL) (raw g UR) g = Some (map (written g UL UR) answers) /\
  all_solutions g UL UR answers.
Proof.
  intros gravity (a & L & properL & ->)%(physical_placed g gravity)
    (b & Rt & properR & ->)%(physical_placed g gravity).
  destruct (Req_dec a b) as [level | stepped]; [|now apply every_solution_stepped].
  destruct (level_answer g gravity a b L Rt) as (x & ? & _ & ? & _); auto. now exists [x].
Qed.

(* `at`, `minus` and `plus` give the value of such a solution at any x/t, from either side. *)
Theorem values_correct g UL UR x : 0 < g -> solution g UL UR (its_waves x) ->
  let value side xi := raw g (state_at g side xi UL (its_waves x)) in
  (forall side xi, waves.RawSolution_at (written g UL UR x) xi side = value side xi) /\
  waves.RawSolution_minus (written g UL UR x) = value true 0 /\
  waves.RawSolution_plus (written g UL UR x) = value false 0.
Proof.
  intros gravity (joined & allowed%all_plausible & _). unfold waves.RawSolution_minus, waves.RawSolution_plus.
  rewrite Rmult_0_l.
  repeat split; intros; eapply at_ok; eauto.
Qed.

(* `preferred`, the entry for batches, counts the solutions and gives the states at x = 0 of one of them. *)
Theorem preferred_correct g UL UR prefer : 0 < g -> physical UL -> physical UR ->
  let rise := bed UR - bed UL in
  exists answers x, all_solutions g UL UR answers /\ In x answers /\
    chosen (some_bore_stands (g * rise) (water_of g UL) (water_of g UR))
      (map its_branch answers) prefer (its_branch x) /\
    patterns.preferred (raw_flow g UL) (raw_flow g UR) rise g prefer =
      Some (at_step g UL x, Z.of_nat (length answers)).
Proof.
  intros gravity (a & L & properL & ->)%(physical_placed g gravity)
    (b & Rt & properR & ->)%(physical_placed g gravity).
  cbv zeta. rewrite !water_of_place, !raw_flow_place by auto using proper_c.
  destruct (Req_dec a b) as [level | stepped]; [|now apply preferred_stepped].
  destruct (level_answer g gravity a b L Rt) as (x & ? & bore & _ & reports); auto. exists [x], x.
  split; auto. split; [now left | split; [|apply reports]]. unfold chosen, some_bore_stands. simpl.
  rewrite bore, level.
  destruct (Z.eq_dec 2 prefer); [left | right; right]; intuition lra.
Qed.

(* Those states differ from U(0-) and U(0+) only across a standing shock, so they have the same fluxes. *)
Theorem fluxes_at_zero g UL UR waves : 0 < g -> solution g UL UR waves ->
  let (U, V) := at_zero g UL waves in
  fluxes g U = fluxes g (state_at g true 0 UL waves) /\ fluxes g V = fluxes g (state_at g false 0 UL waves).
Proof.
  intros gravity joined%solution_run. unfold at_zero.
  destruct (contacts waves) as [|first others] eqn:found; auto.
  split; symmetry.
  - destruct (contacts_first _ _ _ found) as (front & rest & -> & ? & ?). eapply fluxes_before; eauto.
  - destruct (contacts_last _ _ _ found) as (front & rest & -> & ? & ?). eapply fluxes_after; eauto.
Qed.
