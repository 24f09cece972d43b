(* Up the step behind a 1-wave: the flow chokes at the top, or stays subcritical. *)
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
  destruct (arc_order _ _ _ memberX memberY) as [| [-> |]], (crest_order _ _ _ _ crestX crestY) as [| [[? ->] |]];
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
  assert (signs : forall X T, crest_of X T -> signed (room X) (E X - d) (E T)) by (intros; now apply room_polynomial).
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

(* The arc starts behind the stream's standing shock, or at the sonic state. *)
Lemma arc_first L A : on_arc L A -> exists J, on_arc L J /\ c J <= c A /\
  (c L < u L /\ behind L J \/ u L <= c L /\ 3 * c J = u L + 2 * c L /\ u J = c J).
Proof.
  intros member. destruct (arc_on _ _ member) as [wet is_on], member as (wave & slowA & moves).
  assert (reaches : 0 < u L + 2 * c L).
  { pose proof (u_pos _ moves). pose proof (wave_u _ _ _ wave wet). destruct slowA as [wetA _].
    pose proof (phi_fan (c L) (c A)). pose proof (phi_large (c L) (c A)). lra. }
  destruct (feed_exists L wet reaches) as (P & feeds & fastP), (behind_exists P fastP) as [J is_behind].
  exists J. split; [|split; [now apply (arc_start_depth L P J A)|]].
  - split; [now apply (behind_feed L P)|]. destruct is_behind as (slowJ & -> & _). auto using fast_q_pos.
  - destruct (Rlt_le_dec (c P) (u P)) as [stream | critical].
    + left. destruct (feed_cases _ _ feeds fastP) as [<- |]; [auto | lra].
    + right. rewrite (behind_none _ _ is_behind critical). unfold fast in fastP.
      destruct (feed_cases L P feeds fastP) as [<- |]; lra.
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
  destruct is_crest as (wetC & critical & same). pose proof (h_pos _ wetC). rewrite compare_length, Rmult_0_r by lra.
  assert (starved : e <= 0 -> signed (- (k * k / g) * (u L - phi (c L) k)) e (E C)).
  { intro. replace (_ * _) with (- q C / g) by (rewrite same; unfold q, h; cbn; field; lra).
    apply signed_scaled; unfold signed; lra. }
  decide_signs; try (apply starved; lra). destruct (sqrt_spec (2 * e / 3)) as [wet_t square]; [lra|].
  set (t := ops.sqrt _) in square, wet_t. unfold formulas.crest_discharge_0. cbv zeta.
  rewrite (sqrt_is _ t); [| lra | rewrite square; field; lra].
  replace (_ - _) with ((t * t * t - q C) / g) by (rewrite square, same; unfold q, h; cbn; field; lra).
  apply signed_scaled; [assumption|]. unfold signed, q, h in *. rewrite critical.
  pose proof (cube_lt t (c C)). pose proof (cube_lt (c C) t).
  destruct (Rtotal_order t (c C)) as [| [equal |]]; [left | right; left; rewrite equal in *; lra | right; right];
    (split; [|lra]); rewrite least; clear - square wet_t wetC H3; nra.
Qed.

(* The first root of `climb` is the state that chokes. *)
Lemma choke_root_ok L w rise J K T : wall L w -> on_arc L J -> chokes (g * rise) L K T -> c J < c K ->
  root (fun x => Some (passages.choke_residual_0 x (h L / g) (u L) (c L) rise g)) (h J / g) (w * w / g) =
  Some (h K / g).
Proof.
  intros is_wall start (member & crestK & head) shallower. assert (wetJ : 0 < c J) by apply start.
  destruct (arc_below_wall _ _ _ is_wall member) as (wet & wetK & _).
  assert (scaled : forall x, g * (x / g) = x) by (intro; field; lra).
  apply root_is_depth; rewrite ?scaled; [easy | easy | positive | unfold h; clear - wetJ shallower wetK; nra |].
  intros k wet_k within. assert (between : c J <= k < w) by (unfold h in within; clear - within wet_k wetJ wetK; nra).
  pose proof (arc_between _ _ _ _ is_wall start between) as trial.
  destruct (crest_exists (on L k)) as [C is_crest]; [apply trial|]. eexists. split; [reflexivity|].
  generalize (choke_residual_ok L rise k C wet wet_k is_crest) (room_grows _ _ _ _ _ trial member is_crest crestK).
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

Section Solution.
Variables (L Rt A B : water) (wl wr rise : R).
Hypotheses (properR : proper Rt) (left_wall : wall L wl) (right_wall : wall (mirror Rt) wr).
Hypotheses (outside : ends L Rt A B) (contact : keeps slow (g * rise) A B).

(* The solution has room to climb, and none to spare only if it is critical at the top. *)
Lemma solution_room D : crest_of A D -> B = D /\ E A - E D = g * rise \/ u B < c B /\ g * rise < E A - E D.
Proof.
  intro is_crest. destruct contact as (_ & slowB & same_q & same_head).
  destruct (crest_least A D B is_crest) as [<- | ?]; auto; [left; split; [easy | lra] | right; destruct slowB; lra].
Qed.

(* If a shallower state of the arc can climb too, the solution is subcritical. *)
Lemma no_choke J C : on_arc L J -> crest_of J C -> c J < c A -> g * rise <= E J - E C ->
  flows Pattern_SUBCRITICAL (g * rise) L Rt A B /\ 0 < wr.
Proof.
  intros start crestJ shallower room. pose proof (solution_on_arc _ _ _ _ _ outside contact) as member.
  destruct (crest_exists A) as [D crestA]; [apply member|].
  pose proof (room_grows _ _ _ _ _ start member crestJ crestA) as order. unfold signed in order.
  destruct (solution_room D crestA) as [[_ ?] | [subcritical _]]; [lra|]. split; [easy|].
  apply (accepted_on_right Rt wr B); [assumption | apply outside | apply contact | assumption].
Qed.

(* The state that chokes is the solution exactly when the right side accepts its top. *)
Lemma choke_decides K T : chokes (g * rise) L K T -> c K <= c A ->
  excess Rt T <= 0 /\ A = K /\ B = T /\ flows Pattern_CHOKED (g * rise) L Rt A B \/
  0 < excess Rt T /\ c K < c A /\ flows Pattern_SUBCRITICAL (g * rise) L Rt A B.
Proof.
  intros (start & is_crest & head) order. destruct (crest_both _ _ is_crest) as (_ & slowT & _).
  pose proof (slow_accepted Rt T (proper_c _ properR) slowT) as accepted.
  pose proof is_crest as (_ & critical & same). pose proof start as (wave & slowK & moves).
  destruct (Rle_lt_dec (excess Rt T) 0) as [takes | refuses]; [left | right].
  - destruct (one_arc (g * rise) L Rt A B K T) as [-> ->]; try easy.
    split; [assumption|]. split; [apply accepted; lra | assumption].
  - assert (shallower : c K < c A).
    { destruct (arc_order _ _ _ start (solution_on_arc _ _ _ _ _ outside contact)) as [| [-> |]]; try lra.
      destruct (solution_room T is_crest) as [[<- _] |]; [|lra]. destruct outside as (_ & [? _]%accepted & _). lra. }
    do 2 (split; [assumption|]). apply (no_choke K T); (assumption || lra).
Qed.

(* `climb` finds the solution behind a 1-wave that runs back. *)
Theorem climb_ok : 0 < rise -> ~ shock 0 L A -> exists pattern,
  passages.climb (fl g L) (fl g Rt) (wl * wl / g) (wr * wr / g) rise g =
    Some (crossing g (Passage pattern 1 A B)) /\ flows pattern (g * rise) L Rt A B.
Proof.
  intros rises runs_back. assert (up : 0 < g * rise) by positive.
  pose proof (solution_on_arc _ _ _ _ _ outside contact) as member.
  destruct (arc_first _ _ member) as (J & start & order & first), (arc_on _ _ member) as [wet _].
  destruct (crest_exists J) as [C crestJ]; [apply start|]. destruct (crest_exists A) as [D crestA]; [apply member|].
  assert (sonic_room : u J = c J -> E J - E C = 0).
  { intro. destruct (crest_least J C J crestJ) as [<- |]; [right; apply start | easy | lra | lra]. }
  assert (begins : c L < u L /\ curves.conjugate (fl g L) g = fl g J \/
                   u L <= c L /\ curves.sonic (fl g L) g = fl g J /\ E J - E C = 0).
  { destruct first as [[stream is_behind] | (calm & invariant & critical)]; [left | right].
    - split; [assumption|]. apply conjugate_ok; unfold fast; (assumption || lra).
    - rewrite (sonic_ok g gravity L (c J)) by assumption. repeat split; auto. f_equal. now apply water_eq. }
  assert (room : stationary.clearance (fl g J) rise g = compare (E J - E C) (g * rise)).
  { apply clearance_ok; [assumption | apply start | assumption]. }
  unfold passages.climb. run. rewrite compare_depth_zero by (assumption || apply right_wall).
  destruct (Rlt_le_dec (E J - E C) (g * rise)) as [stuck | climbs].
  - destruct (choke_exists (g * rise) L wl J C A D) as (K & T & choked & between); try assumption.
    { destruct (solution_room D crestA) as [[_ ?] | [_ ?]]; lra. }
    pose proof (choke_root_ok L wl rise J K T left_wall start choked (proj1 between)) as first_root.
    pose proof (choke_top_ok L rise K T (wl * wl / g - rise) choked) as top. cbv zeta in top.
    pose proof choked as (memberK & crestK & _). destruct (crest_both _ _ crestK) as (_ & slowT & _).
    destruct begins as [[stream ->] | (calm & -> & _)]; rewrite ?room; run;
      destruct (compare_cases (u L) (c L)); try lra; run;
      try (destruct (compare_cases (E J - E C) (g * rise)); try lra; run);
      rewrite first_root; run; rewrite top, outruns_ok by assumption; run;
      (destruct (choke_decides K T choked) as [(? & -> & -> & flow) | (? & ? & flow)]; [lra | |]);
      decide_signs; eexists; (split; [|exact flow]);
      first [now apply subcritical_ok | rewrite carried_ok; [easy | easy | apply memberK | symmetry; apply crestK]].
  - destruct begins as [[stream ->] | (_ & _ & ?)]; [|lra]. destruct first as [[_ is_behind] |]; [|lra].
    assert (shallower : c J < c A).
    { destruct (arc_order _ _ _ start member) as [| [-> |]]; [lra | | lra]. now apply behind_shock in is_behind. }
    destruct (no_choke J C start crestJ shallower climbs) as [flow wet_wall]. rewrite room.
    exists Pattern_SUBCRITICAL. split; [|assumption]. decide_signs; now apply subcritical_ok.
Qed.
End Solution.
End Gravity.
