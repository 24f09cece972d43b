(* `RawSolution.at` gives the value of a solution at any x/t. *)
From Swe.kernel Require Export Answers States.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* Inside a rarefaction. The kernel starts from its deeper edge, which tells the family. *)
Lemma in_fan_ok f U V s t xi : is_fan g f U V s t -> s < xi < t -> let w := Wave (Fan f) U V s t in
  waves._in_fan (raw_wave g w) xi g = raw g (in_fan g (invariant g w) (bed U) xi).
Proof.
  intros (realU & realV & level & _ & starts & stops & kept) inside.
  apply (physical_placed g gravity) in realU as (a & A & properA & ->), realV as (b & B & properB & ->).
  pose proof (proper_c _ properA); pose proof (proper_c _ properB).
  apply (depth_place g gravity) in properA, properB.
  unfold waves._in_fan, raw_wave, invariant, wet, eigenvalue in *.
  cbn [kind left_state right_state left_speed] in *. rewrite !raw_place, !celerity_place in * by assumption.
  set (r := s - _) in *. pose (k := sign f * (xi - r) / 3).
  replace (in_fan g r _ xi) with (place g a (St k ((2 * xi + r) / 3)))
    by (unfold in_fan, place, h, k; destruct f; simpl; f_equal; field; lra).
  rewrite raw_place by (unfold k, r in *; destruct f; simpl in *; lra).
  unfold formulas.fan_0, formulas.fan_1, formulas.depth_of_celerity, h. cbn -[k].
  rewrite compare_depths by assumption.
  unfold k, r in *. destruct f; simpl in level, starts, stops, kept; decide_signs; cbn; unfold Rdiv;
    [replace s with (u A - c A) by lra | replace s with (u B - 2 * c B + 3 * c A) by lra];
    subst b; f_equal; lra.
Qed.

(* Before the first wave the state is the left one. *)
Lemma still_to_come side xi U w rest :
  xi < left_speed w <= right_speed w \/ xi = left_speed w /\ side = true ->
  state_at g side xi U (w :: rest) = U.
Proof. intros [? | [? ->]]; simpl; repeat destruct Rlt_dec; auto; lra. Qed.

(* No wave ends before it starts. *)
Lemma plausible_speeds w : plausible g w -> left_speed w <= right_speed w.
Proof. destruct w as [[f | f |] U V s t]; cbn; unfold is_fan; intuition lra. Qed.

(* The kernel's walk along its list, dry zones and all, finds the solution's value. *)
Theorem at_ok pattern branch first U list V xi side : connects U list V -> Forall (plausible g) list ->
  waves.RawSolution_at (waves.RawSolution pattern branch g first (raw g V) (with_dry_zones g list)) xi side =
  raw g (state_at g side xi U list).
Proof.
  unfold waves.RawSolution_at. cbn [waves.RawSolution_waves waves.RawSolution_g waves.RawSolution_right].
  set (body := fun wave' _ next => _). set (walk := fun items => for_each items tt body (fun _ => raw g V)).
  change (connects U list V -> Forall (plausible g) list ->
    walk (with_dry_zones g list) = raw g (state_at g side xi U list)).
  revert U. induction list as [|w rest further]; intro U; [now intros <-|].
  intros [<- joined] [allowed others]%Forall_cons_iff. specialize (further _ joined others).
  assert (past : walk (match rest with [] => [] | next :: _ =>
    dry_zone g w next end ++ with_dry_zones g rest) =
                 raw g (state_at g side xi (right_state w) rest)).
  { destruct rest as [|next rest]; auto. unfold dry_zone. destruct Req_EM_T; [destruct Rlt_dec|]; auto.
    apply Forall_inv, plausible_speeds in others.
    unfold walk in *. cbn [app for_each]. unfold body at 1. rewrite further.
    cbn -[state_at]. destruct side; decide_signs; now rewrite ?still_to_come by lra. }
  cbn [with_dry_zones state_at]. unfold walk. cbn [for_each]. unfold walk in past. unfold body at 1.
  rewrite past.
  destruct w as [[f | f |] U W s t]; cbn -[raw waves._in_fan in_fan invariant state_at];
    [destruct allowed as [_ ->] | pose proof allowed as (_ & _ & _ & ? & _) | cbn in allowed;
     destruct allowed as [-> ->]];
    destruct side; decide_signs; repeat (destruct Rlt_dec; try lra); auto; now apply in_fan_ok.
Qed.
End Gravity.
