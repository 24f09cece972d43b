(* `middle` finds the state between the two waves on a flat bed. *)
From Swe.kernel Require Export States.
From Swe.python Require flat.
From Swe.theory Require Export FlatWaves.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* The slope of φ is positive, so it can serve as a weight. *)
Lemma drop_slope_positive x y c0 : 0 < x -> 0 < y -> 0 < curves.drop_1 x y c0 g.
Proof.
  intros deep deep0. unfold curves.drop_1, formulas.shock_drop_1, formulas.rarefaction_drop_1. cbv zeta.
  destruct (sqrt_spec (g * x)) as [? _]; [positive|].
  destruct (sqrt_spec ((g / y + g / x) / 2)) as [? square]; [positive|].
  set (factor := ops.sqrt (_ / 2)) in *.
  decide_signs; try positive.
  replace (factor - _) with ((4 * (factor * factor) - (x - y) / x * (g / x)) / (4 * factor)) by (field; lra).
  rewrite square. replace (4 * _ - _) with (2 * g / y + g / x + g * y / (x * x)) by (field; lra). positive.
Qed.

(* With a shock on either side, the bracket holds the depth at which the two curves meet. *)
Lemma flat_root L Rt k shallow widest : 0 < c L -> 0 < c Rt -> u L - phi (c L) k = u Rt + phi (c Rt) k ->
  0 < shallow < k -> k <= widest ->
  root (fun x => Some (flat.flat_residual_0 x (h L / g) (c L) (h Rt / g) (c Rt) (u Rt - u L) g))
    (shallow * shallow / g / 2) (2 * (widest * widest / g)) = Some (k * k / g).
Proof.
  intros wetL wetR meet deeper bounded. apply root_is_depth; [assumption | lra | positive | |].
  - split; field_simplify; nra.
  - intros x wet _. eexists; split; [reflexivity|]. unfold flat.flat_residual_0. cbv zeta.
    rewrite !drop_ok by lra. pose proof (phi_order _ x k wetL); pose proof (phi_order _ x k wetR).
    unfold signed; lra.
Qed.

(* The kernel's middle state is the theory's. *)
Theorem middle_ok ok L N Rt : proper L -> proper Rt -> middle ok L N Rt ->
  flat.middle (fl g L) (fl g Rt) g = Some (fl g N).
Proof.
  intros wetL%proper_c wetR%proper_c [(wetN & ? & ? & first & second) | (? & ? & apart)]%middle_cases;
    unfold flat.middle; rewrite !is_dry_ok, dry_ok by assumption; cbv zeta.
  2: { replace N with (St 0 0) by now apply water_eq. now do 3 (try decide_sign). }
  pose proof (phi_above_fan (c L) (c N)); pose proof (phi_above_fan (c Rt) (c N)).
  pose proof (phi_fan (c L) (c N)); pose proof (phi_fan (c Rt) (c N)). run.
  set (widest := formulas.two_rarefaction_celerity _ _ _ _).
  assert (4 * widest = 2 * c L + 2 * c Rt + u L - u Rt).
  { unfold widest, formulas.two_rarefaction_celerity. lra. }
  replace (formulas.depth_of_celerity _ _) with (widest * widest / g)
    by (unfold formulas.depth_of_celerity; lra).
  set (shallower := if (_ <? _)%Z then _ else _).
  assert (exists X, shallower = fl g X /\ 0 < c X <= c L /\ c X <= c Rt /\ (c X = c L \/ c X = c Rt))
    as (X & -> & ?).
  { unfold shallower, h. rewrite compare_depths by lra. decide_signs; eexists; split; try reflexivity; lra. }
  do 3 decide_sign. destruct (compare_cases widest (c X)); run.
  1,2: replace widest with (c N) by lra; unfold fl, flat.between_fronts, formulas.front_speed; run;
    do 2 f_equal; lra.
  change (h X) with (c X * c X). rewrite (flat_root L Rt (c N)) by lra. run. rewrite !drop_ok by lra.
  pose proof (drop_slope_positive (c N * c N / g) (h L / g) (c L) ltac:(positive) ltac:(positive)).
  pose proof (drop_slope_positive (c N * c N / g) (h Rt / g) (c Rt) ltac:(positive) ltac:(positive)).
  f_equal. apply flow_ok; auto; [lra|]. rewrite <- first, <- second. field. lra.
Qed.

(* The kernel's speed of a shock, from either side of it. *)
Lemma shock_speed_ok s A B : shock s A B ->
  formulas.shock_speed (h B / g) (h A / g) (u A) g = s /\
  formulas.shock_speed (h A / g) (h B / g) (u B) g = s.
Proof.
  intro is_shock. pose proof is_shock as (deepA%h_pos & deepB%h_pos & _ & _ & lax).
  pose proof (proj1 is_shock).
  apply shock_hugoniot in is_shock as (_ & leaves & mass & momentum).
  assert (square : (u B - s) ^ 2 = h A * (h A + h B) / (2 * h B)) by (rewrite <- momentum; field; lra).
  unfold formulas.shock_speed. cbv zeta. split.
  - rewrite (sqrt_is _ (2 * (u A - s))); try lra. rewrite (solve_product _ _ _ _ deepA mass).
    transitivity (4 * (h B / h A) ^ 2 * (u B - s) ^ 2); [rewrite square|]; field; lra.
  - rewrite (sqrt_is _ (2 * (u B - s))); try lra.
    transitivity (4 * (u B - s) ^ 2); [rewrite square|]; field; lra.
Qed.
End Gravity.
