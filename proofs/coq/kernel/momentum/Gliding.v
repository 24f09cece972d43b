(* Subcritical flow over the step: one root along the left state's curve, with another inside it. *)
From Swe.kernel Require Export momentum.Arrivals Subcritical.
From Swe.python.momentum Require passages.

(* A subcritical solution starts on the arc. *)
Lemma glides_on_arc closure d L Rt A B : ends L Rt A B -> glides closure d A B -> on_arc L A.
Proof. unfold ends, glides, on_arc. tauto. Qed.

(* Where the right side's curve flows to the right, less discharge is shallower, and no nearer to critical. *)
Lemma on_right_less Rt V W : on_right Rt V -> on_right Rt W -> 0 < q V < q W ->
  c V < c W /\ u V - c V <= u W - c W.
Proof.
  intros onV onW less. pose proof (on_right_mono Rt W V onW onV (u_pos W ltac:(lra))) as order.
  destruct onV as (wet & _ & velocityV), onW as (_ & _ & velocityW).
  pose proof (phi_steep (c Rt) (c V) (c W) wet).
  destruct (Req_dec (c V) (c W)) as [same |]; [|lra].
  unfold q, h in less. rewrite velocityV, velocityW, same in less. lra.
Qed.

(* Along the arc, the momentum to spare for the right side's curve changes sign at the solution. *)
Lemma arc_sign closure d L Rt A B X V : d <> 0 -> on_arc L A -> on_right Rt B -> glides closure d A B ->
  on_arc L X -> on_right Rt V -> q V = q X -> signed (spare closure d X V) (c X) (c A).
Proof.
  intros stepped arcA onB (_ & slowB & same & zero) arcX onV sameV. unfold signed.
  pose proof arcA as (waveA & slowA & movesA). pose proof arcX as (waveX & slowX & movesX).
  pose proof onV as (_ & wetV & _). pose proof slowB as [wetB ?].
  destruct (arc_order _ _ _ arcX arcA) as [(? & ? & _) | [-> | (? & ? & _)]].
  - left. split; [assumption|]. apply Rnot_le_lt. intro enough. pose proof (on_right_less Rt B V onB onV).
    apply (spare_along_arc closure d stepped L X V A B) in enough; (assumption || lra).
  - destruct (on_right_order _ _ _ onV onB) as [| [-> |]]; lra.
  - right; right. split; [assumption|]. pose proof (on_right_less Rt V B onV onB). pose proof (u_pos V).
    apply (spare_along_arc closure d stepped L A B X V); try (assumption || lra). unfold slow. lra.
Qed.

Section Law.
Variables (g : R) (gravity : 0 < g).

(* The kernel's state at a depth of the arc. *)
Lemma approach_ok L X :
  on_arc L X -> curves.flow (h X / g) (approach_velocity (h X / g) (fl g L) g) g = fl g X.
Proof.
  intro arcX. apply flow_ok; auto using approach_velocity_ok. destruct arcX as (_ & [wet _] & _). lra.
Qed.

(* To find a state A of the arc beyond its state J, look at the states of the arc. *)
Lemma root_on_arc residual L w J A : wall L w -> on_arc L J -> on_arc L A -> c J < c A ->
  (forall k, 0 < k -> on_arc L (on L k) -> exists value,
    residual (k * k / g) = Some value /\ signed value k (c A)) ->
  root residual (h J / g) (w * w / g) = Some (h A / g).
Proof.
  intros is_wall start arcA deeper signs. destruct (arc_below_wall _ _ _ is_wall arcA) as (_ & wetA & _).
  assert (wetJ : 0 < c J) by apply start. assert (scaled : forall x, g * (x / g) = x) by (intro; field; lra).
  apply root_is_depth; rewrite ?scaled; [easy | easy | positive | unfold h; clear - wetJ deeper wetA; nra |].
  intros k wet_k within. apply signs, (arc_between L w J); try assumption.
  unfold h in within. clear - within wet_k wetJ wetA. nra.
Qed.

Variable closure : law.

(* The residual is the momentum to spare. *)
Lemma law_subcritical_residual_ok L Rt w rise k V : rise <> 0 -> 0 < c L -> wall (mirror Rt) w -> 0 < w ->
  0 < k -> on_right Rt V -> 0 < q V -> q V = q (on L k) ->
  momentum.passages.subcritical_residual_0 (k * k / g) (laws.encoded (member closure) g) (h L / g) (u L) (c L)
    (h Rt / g) (u Rt) (c Rt) (w * w / g) rise g = Some (spare closure (g * rise) (on L k) V / g).
Proof.
  intros stepped wet is_wall wet_wall wet_k on_curve moves same.
  unfold momentum.passages.subcritical_residual_0. rewrite drop_ok, decoded_ok by lra. cbv zeta.
  replace (k * k / g * _) with (q V / g) by (rewrite same; unfold q, h; cbn; field; lra).
  rewrite depth_carrying_ok by assumption. destruct on_curve as (_ & wetV & _).
  change (k * k) with (h (on L k)). decide_signs.
  - destruct (imbalance_ok g gravity closure V (on L k) (- rise) (q V / g)) as (? & ? & ? & ->); auto.
    rewrite spare_down, <- Ropp_mult_distr_r by nra. f_equal. lra.
  - destruct (imbalance_ok g gravity closure (on L k) V rise (q V / g)) as (? & ? & ? & ->); auto;
      [congruence|].
    now rewrite spare_up by positive.
Qed.

(* `subcritical` finds the subcritical solution, from any shallower state J of the arc. *)
Theorem law_subcritical_ok L Rt wl wr rise J A B : rise <> 0 -> wall L wl -> wall (mirror Rt) wr ->
  law_flows closure Pattern_SUBCRITICAL (g * rise) L Rt A B -> on_arc L J -> c J < c A ->
  momentum.passages.subcritical (member closure) (fl g L) (fl g Rt) (h J / g) (wl * wl / g) (wr * wr / g)
    rise g = Some (crossing g (Passage Pattern_SUBCRITICAL 1 A B)).
Proof.
  intros stepped left_wall right_wall (outside & contact & subcritical) start shallower.
  pose proof (glides_on_arc _ _ _ _ _ _ outside contact) as arcA. destruct (arc_on _ _ arcA) as [wet _].
  destruct outside as (_ & accepted & moves). pose proof contact as (_ & slowB & same & _).
  destruct (accepted_on_right _ _ _ right_wall accepted slowB subcritical) as [onB wet_wall].
  unfold momentum.passages.subcritical. run. rewrite (root_on_arc _ L wl J A); try assumption.
  - run. rewrite approach_ok by assumption. run. rewrite (carrying_ok g gravity Rt wr B); try (easy || lra).
    rewrite <- same. unfold q. lra.
  - intros k wet_k trial. pose proof trial as (_ & _ & moves_k).
    destruct (on_right_exists _ _ _ right_wall wet_wall moves_k) as (V & onV & sameV).
    eexists. split; [apply (law_subcritical_residual_ok L Rt wr rise k V); (assumption || lra)|].
    apply signed_scaled; [assumption|]. apply (arc_sign closure _ L Rt A B (on L k)); try assumption. nra.
Qed.
End Law.
