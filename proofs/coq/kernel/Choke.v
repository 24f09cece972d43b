(* The state behind a 1-wave that can only just get up the step, and the root that finds it. *)
From Swe.kernel Require Export Subcritical Across.

(* The state K of the arc can just get up the rise d, and is then the critical state T. *)
Definition chokes d L K T := on_arc L K /\ crest_of K T /\ E K = E T + d.

(* Critical states are in the same order by discharge as by energy. *)
Lemma crest_order X C Y D : crest_of X C -> crest_of Y D ->
  q X < q Y /\ E C < E D \/ q X = q Y /\ C = D \/ q Y < q X /\ E D < E C.
Proof.
  intros (wetC & criticalC & <-) (wetD & criticalD & <-). destruct C as [k v], D as [l w].
  cbn in *. subst v w. unfold q, E, h. cbn. pose proof (cube_lt k l). pose proof (cube_lt l k).
  destruct (Rtotal_order k l) as [| [-> |]]; [left | auto | right; right]; (split; [lra | nra]).
Qed.

(* Deeper on the arc, more energy is left over the crest's. *)
Lemma room_grows L X C Y D : on_arc L X -> on_arc L Y -> crest_of X C -> crest_of Y D ->
  signed ((E X - E C) - (E Y - E D)) (c X) (c Y).
Proof.
  intros memberX memberY crestX crestY. unfold signed.
  destruct (arc_order _ _ _ memberX memberY) as [| [-> |]], (crest_order _ _ _ _ crestX crestY)
    as [| [[? ->] |]];
    lra.
Qed.

(* A polynomial with the sign of the energy e less the crest's. *)
Lemma room_polynomial X C e : crest_of X C -> signed (8 * (e * e * e) - 27 * (q X * q X)) e (E C).
Proof.
  intro is_crest. destruct (crest_both _ _ is_crest) as (_ & _ & least), is_crest as (wet & critical & <-).
  replace (27 * _) with (8 * (E C * E C * E C)) by (rewrite least; unfold q, h; rewrite critical; field).
  apply h_pos in wet. pose proof (cube_lt e (E C)). pose proof (cube_lt (E C) e). unfold signed.
  assert (e < 0 -> e * e * e < 0) by (pose proof (cube_lt 0 (- e)); lra). pose proof (cube_lt 0 (E C)).
  destruct (Rtotal_order e (E C)) as [| [-> |]]; lra.
Qed.

(* Between a state of the arc that cannot climb and one that can, there is one that chokes. *)
Lemma choke_exists d L w J C A D : wall L w -> on_arc L J -> on_arc L A -> crest_of J C -> crest_of A D ->
  E J - E C < d <= E A - E D -> exists K T, chokes d L K T /\ c J < c K <= c A.
Proof.
  intros is_wall start member crestJ crestA rooms.
  pose proof (room_grows _ _ _ _ _ start member crestJ crestA) as order. unfold signed in order.
  destruct (arc_on _ _ start) as [wet onJ], (arc_on _ _ member) as [_ onA].
  set (room X := 8 * ((E X - d) * (E X - d) * (E X - d)) - 27 * (q X * q X)).
  assert (signs : forall X T, crest_of X T -> signed (room X) (E X - d) (E T))
    by (intros; now apply room_polynomial).
  pose proof (signs _ _ crestJ) as signJ. pose proof (signs _ _ crestA) as signA. unfold signed in *.
  destruct (zero_between (fun k => room (on L k)) (c J) (c A)) as (k & between & zero).
  { intros. unfold room, E, q, h. cbn [on c u]. continuous. }
  { lra. }
  { rewrite onJ, onA. lra. }
  assert (trial : on_arc L (on L k)).
  { pose proof (arc_below_wall _ _ _ is_wall member). apply (arc_between L w J); (assumption || lra). }
  destruct (crest_exists (on L k)) as [T is_crest]; [apply trial|]. specialize (signs _ _ is_crest).
  exists (on L k), T. split; [do 2 (split; [assumption|]); lra|]. cbn [c on].
  destruct between as [[| <-] ?]; [lra | rewrite onJ in zero; lra].
Qed.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* The residual has the sign of the energy that is left over the crest's after the rise. *)
Lemma choke_residual_ok L rise k C : 0 < c L -> 0 < k -> crest_of (on L k) C ->
  signed (passages.choke_residual_0 (k * k / g) (h L / g) (u L) (c L) rise g) (E (on L k) - g * rise) (E C).
Proof.
  intros wet wet_k is_crest. destruct (crest_both _ _ is_crest) as (fastC%fast_q_pos & _ & least).
  unfold passages.choke_residual_0. rewrite drop_ok by lra. cbv zeta. set (e := E (on L k) - g * rise).
  replace (formulas.specific_energy _ _ _ - rise) with (e / g)
    by (unfold e, E, h, formulas.specific_energy; cbn; field; lra).
  destruct is_crest as (wetC & critical & same). pose proof (h_pos _ wetC).
  rewrite compare_length, Rmult_0_r by lra.
  assert (starved : e <= 0 -> signed (- (k * k / g) * (u L - phi (c L) k)) e (E C)).
  { intro. replace (_ * _) with (- q C / g) by (rewrite same; unfold q, h; cbn; field; lra).
    apply signed_scaled; unfold signed; lra. }
  decide_signs; try (apply starved; lra). destruct (sqrt_spec (2 * e / 3)) as [wet_t square]; [lra|].
  set (t := ops.sqrt _) in square, wet_t. unfold formulas.crest_discharge_0. cbv zeta.
  rewrite (sqrt_is _ t); [| lra | rewrite square; field; lra].
  replace (_ - _) with ((t * t * t - q C) / g) by (rewrite square, same; unfold q, h; cbn; field; lra).
  apply signed_scaled; [assumption|]. unfold signed, q, h in *. rewrite critical.
  pose proof (cube_lt t (c C)). pose proof (cube_lt (c C) t).
  assert (signed (t * t - c C * c C) t (c C)) by (unfold signed; clear - wet_t wetC; nra).
  unfold signed in *. destruct (Req_dec t (c C)) as [equal |]; [rewrite equal in *|]; lra.
Qed.

(* The first root of `climb` is the state that chokes. *)
Lemma choke_root_ok L w rise J K T : wall L w -> on_arc L J -> chokes (g * rise) L K T -> c J < c K ->
  root (fun x => Some (passages.choke_residual_0 x (h L / g) (u L) (c L) rise g)) (h J / g) (w * w / g) =
  Some (h K / g).
Proof.
  intros is_wall start (member & crestK & head) shallower. assert (wetJ : 0 < c J) by apply start.
  destruct (arc_below_wall _ _ _ is_wall member) as (wet & wetK & _).
  assert (scaled : forall x, g * (x / g) = x) by (intro; field; lra).
  apply root_is_depth; rewrite ?scaled;
    [easy | easy | positive | unfold h; clear - wetJ shallower wetK; nra |].
  intros k wet_k within.
  assert (between : c J <= k < w) by (unfold h in within; clear - within wet_k wetJ wetK; nra).
  pose proof (arc_between _ _ _ _ is_wall start between) as trial.
  destruct (crest_exists (on L k)) as [C is_crest]; [apply trial|]. eexists. split; [reflexivity|].
  generalize (choke_residual_ok L rise k C wet wet_k is_crest)
    (room_grows _ _ _ _ _ trial member is_crest crestK).
  unfold signed. cbn [c on]. lra.
Qed.

(* After that root, `climb` rebuilds the critical state at the top from its energy. *)
Lemma choke_top_ok L rise K T other : chokes (g * rise) L K T ->
  let energy := formulas.specific_energy (h K / g) (approach_velocity (h K / g) (fl g L) g) g - rise in
  curves.critical (formulas.crest_depth (if (0 <? compare energy 0)%Z then energy else other)) g = fl g T.
Proof.
  intros (member & is_crest & head). destruct (crest_both _ _ is_crest) as (_ & _ & least).
  rewrite approach_velocity_ok, energy_ok by assumption.
  replace (_ - rise) with (3 * h T / 2 / g) by (rewrite head, least; field; lra).
  destruct T as [k v], is_crest as (wet & critical & _). cbn in wet, critical. subst v. unfold h. cbn [c].
  assert (0 < 3 * (k * k) / 2 / g) by positive. cbv zeta. decide_signs.
  apply critical_ok; [lra | lra | unfold formulas.crest_depth; field; lra].
Qed.
End Gravity.
