(* Subcritical flow over the step: one root along the left state's curve, with another inside it. *)
From Swe.kernel Require Export Passages RightSide.
From Swe.python.energy Require passages.

(* The arc is the slow flow to the right that a 1-wave can leave at the step. *)
Definition on_arc L X := wave1 neg L X /\ slow X /\ 0 < q X.

(* The arc is ordered by depth: deeper carries less, and has more energy. *)
Lemma arc_order L X Y : on_arc L X -> on_arc L Y ->
  c X < c Y /\ q Y < q X /\ E X < E Y \/ X = Y \/ c Y < c X /\ q X < q Y /\ E Y < E X.
Proof.
  intros (waveX & slowX & _) (waveY & slowY & _). pose proof (arc L X Y waveX waveY slowX slowY).
  pose proof (arc L Y X waveY waveX slowY slowX). pose proof (wave_wet _ _ _ waveX (proj1 slowX)) as wet.
  destruct (curve_order _ _ _ _ _ waveX waveY wet) as [[] | [| []]]; auto.
Qed.

(* The arc ends before the wall's depth. *)
Lemma arc_below_wall L w X : wall L w -> on_arc L X -> 0 < c L /\ 0 < c X < w /\ phi (c L) w = u L.
Proof.
  intros is_wall (wave & slowX & forward%u_pos).
  destruct (below_wall _ _ _ is_wall wave slowX forward) as [wet less].
  apply wall_cases in is_wall. destruct slowX as [wetX _]. assert (c X < w); [|lra].
  unfold E, h in less. clear - wet less forward. nra.
Qed.

(* It has every depth from one of its own up to that. *)
Lemma arc_between L w J k : wall L w -> on_arc L J -> c J <= k < w -> on_arc L (on L k).
Proof.
  intros is_wall start between. destruct (arc_below_wall _ _ _ is_wall start) as (wet & wetJ & stops).
  assert (forward : 0 < u (on L k)) by (cbn; pose proof (phi_lt (c L) k w); lra).
  destruct start as (wave & slowJ & _), (arc_member L J k wave slowJ) as [wave_k slow_k]; try lra.
  do 2 (split; [assumption|]). apply q_pos; [apply slow_k | assumption].
Qed.

(* A state of the arc is the curve's state of its depth. *)
Lemma arc_on L X : on_arc L X -> 0 < c L /\ on L (c X) = X.
Proof.
  intros (wave & [wet _] & _). apply (wave_wet _ _ _ wave) in wet. split; [assumption|].
  symmetry. now apply (wave_on _ _ _ wave).
Qed.

(* A subcritical solution starts on the arc. *)
Lemma solution_on_arc d L Rt A B : ends L Rt A B -> keeps slow d A B -> on_arc L A.
Proof. unfold ends, keeps, on_arc. tauto. Qed.

(* Where the right side's curve flows to the right, energy rises with the discharge. *)
Lemma on_right_order Rt V W : on_right Rt V -> on_right Rt W -> 0 < q V -> 0 < q W ->
  q V < q W /\ E V < E W \/ V = W \/ q W < q V /\ E W < E V.
Proof.
  intros onV onW forwardV%u_pos forwardW%u_pos.
  destruct (Rtotal_order (c V) (c W)) as [| [same |]]; eauto using on_right_mono.
  right; left. apply water_eq; [assumption|]. destruct onV as (_ & _ & ->), onW as (_ & _ & ->).
  now rewrite same.
Qed.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* `approach_velocity` is the velocity on the arc. *)
Lemma approach_velocity_ok L X : on_arc L X -> approach_velocity (h X / g) (fl g L) g = u X.
Proof.
  intros member. destruct (arc_on _ _ member) as [wet is_on], member as (_ & [wetX _] & _).
  unfold approach_velocity. run. unfold h at 1. rewrite drop_ok by lra. now rewrite <- is_on at 2.
Qed.

(* The residual is the head on the arc, less the head at which the right side takes that discharge. *)
Lemma subcritical_residual_ok L Rt w rise k V : 0 < c L -> wall (mirror Rt) w -> 0 < w -> 0 < k ->
  on_right Rt V -> 0 < q V -> q V = q (on L k) ->
  passages.subcritical_residual_0 (k * k / g) (h L / g) (u L) (c L)
    (h Rt / g) (u Rt) (c Rt) (w * w / g) rise g = Some ((E (on L k) - g * rise - E V) / g).
Proof.
  intros wet is_wall wet_wall wet_k on_curve moves same. unfold passages.subcritical_residual_0.
  rewrite drop_ok by lra. cbv zeta.
  replace (k * k / g * _) with (q V / g) by (rewrite same; unfold q, h; cbn; field; lra).
  rewrite depth_carrying_ok by assumption. run. f_equal. destruct on_curve as (_ & deep%h_pos & _).
  unfold formulas.specific_energy, q, E. change (h (on L k)) with (k * k). cbn [u on]. field. lra.
Qed.

(* `subcritical` finds the subcritical solution, from any shallower state J of the arc. *)
Theorem subcritical_ok L Rt wl wr rise J A B : wall L wl -> wall (mirror Rt) wr ->
  flows Pattern_SUBCRITICAL (g * rise) L Rt A B -> on_arc L J -> c J < c A ->
  passages.subcritical (fl g L) (fl g Rt) (h J / g) (wl * wl / g) (wr * wr / g) rise g =
  Some (crossing g (Passage Pattern_SUBCRITICAL 1 A B)).
Proof.
  intros left_wall right_wall (outside & contact & subcritical) start shallower.
  pose proof (solution_on_arc _ _ _ _ _ outside contact) as member.
  destruct outside as (_ & accepted & moves), contact as (_ & slowB & same_q & same_head).
  destruct (accepted_on_right _ _ _ right_wall accepted slowB subcritical) as [onB wet_wall].
  destruct (arc_below_wall _ _ _ left_wall member) as (wet & wetA & _).
  assert (wetJ : 0 < c J) by apply start.
  assert (scaled : forall x, g * (x / g) = x) by (intro; field; lra).
  unfold passages.subcritical. run. rewrite (root_is_depth g gravity _ _ _ (c A)); rewrite ?scaled.
  - run. fold (h A). rewrite approach_velocity_ok, (carrying_ok g gravity Rt wr B), (flow_ok g gravity A);
      try (easy || lra). rewrite <- same_q. unfold q. field. lra.
  - easy.
  - positive.
  - unfold h. clear - wetJ shallower wetA. nra.
  - intros k wet_k within.
    assert (between : c J <= k < wl) by (unfold h in within; clear - within wet_k wetJ wetA; nra).
    pose proof (arc_between _ _ _ _ left_wall start between) as trial. pose proof trial as (_ & _ & moves_k).
    destruct (on_right_exists _ _ _ right_wall wet_wall moves_k) as (V & onV & sameV).
    eexists. split; [apply (subcritical_residual_ok L Rt wr rise k V); (assumption || lra)|].
    apply signed_scaled; [assumption|]. change (signed ?v k) with (signed v (c (on L k))). unfold signed.
    destruct (on_right_order _ _ _ onV onB) as [| [-> |]], (arc_order _ _ _ trial member) as [| [same |]];
      try rewrite same in *; lra.
Qed.
End Gravity.
