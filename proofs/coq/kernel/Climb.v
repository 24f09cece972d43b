(* Up the step behind a 1-wave: the flow chokes at the top, or stays subcritical. *)
From Swe.kernel Require Export Choke.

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

Section Solution.
Variables (L Rt A B : water) (wl wr rise : R).
Hypotheses (properR : proper Rt) (left_wall : wall L wl) (right_wall : wall (mirror Rt) wr).
Hypotheses (outside : ends L Rt A B) (contact : keeps slow (g * rise) A B).

(* The solution has room to climb, and none to spare only if it is critical at the top. *)
Lemma solution_room D : crest_of A D -> B = D /\ E A - E D = g * rise \/ u B < c B /\ g * rise < E A - E D.
Proof.
  intro is_crest. destruct contact as (_ & slowB & same_q & same_head).
  destruct (crest_least A D B is_crest) as [<- | ?]; auto;
    [left; split; [easy | lra] | right; destruct slowB; lra].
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
      destruct (solution_room T is_crest) as [[<- _] |]; [|lra].
      destruct outside as (_ & [? _]%accepted & _). lra. }
    do 2 (split; [assumption|]). apply (no_choke K T); (assumption || lra).
Qed.

(* `climb` returns the solution, under its right name. *)
Definition climbs_as_solved := exists pattern,
  passages.climb (fl g L) (fl g Rt) (wl * wl / g) (wr * wr / g) rise g =
    Some (crossing g (Passage pattern 1 A B)) /\ flows pattern (g * rise) L Rt A B.

(* If the start of the arc cannot climb, `climb` looks for the state that chokes. *)
Lemma climb_choking J C : on_arc L J -> crest_of J C -> E J - E C < g * rise ->
  c L < u L /\ curves.conjugate (fl g L) g = fl g J \/ u L <= c L /\ curves.sonic (fl g L) g = fl g J ->
  climbs_as_solved.
Proof.
  intros start crestJ stuck begins. pose proof (solution_on_arc _ _ _ _ _ outside contact) as member.
  destruct (crest_exists A) as [D crestA]; [apply member|].
  destruct (choke_exists (g * rise) L wl J C A D) as (K & T & choked & deeper & order); try assumption.
  { destruct (solution_room D crestA) as [[_ ?] | [_ ?]]; lra. }
  pose proof (choke_root_ok g gravity L wl rise J K T left_wall start choked deeper) as first_root.
  pose proof (choke_top_ok g gravity L rise K T) as top. cbv zeta in top.
  pose proof choked as (memberK & crestK & _). destruct (crest_both _ _ crestK) as (_ & slowT & _).
  pose proof (clearance_ok g gravity J C rise ltac:(apply start) crestJ) as room.
  unfold climbs_as_solved, passages.climb. run.
  destruct begins as [[stream ->] | [calm ->]]; rewrite ?room; run; rewrite first_root; run;
    rewrite top, outruns_ok by assumption;
    destruct (choke_decides K T choked order) as [(? & -> & -> & flow) | (? & ? & flow)];
    decide_signs; eexists; (split; [|exact flow]); try (now apply subcritical_ok);
    rewrite carried_ok by (assumption || apply memberK || symmetry; apply crestK); reflexivity.
Qed.

(* `climb` finds the solution behind a 1-wave that runs back. *)
Theorem climb_ok : 0 < rise -> ~ shock 0 L A -> climbs_as_solved.
Proof.
  intros rises runs_back. assert (up : 0 < g * rise) by positive.
  pose proof (solution_on_arc _ _ _ _ _ outside contact) as member. destruct (arc_on _ _ member) as [wet _].
  destruct (arc_first _ _ member) as (J & start & order & first).
  destruct (crest_exists J) as [C crestJ]; [apply start|].
  destruct first as [[stream is_behind] | (calm & invariant & critical)].
  - pose proof (conjugate_ok g gravity L J ltac:(unfold fast; lra) is_behind) as conjugate.
    destruct (Rlt_le_dec (E J - E C) (g * rise)) as [stuck | climbs]; [apply (climb_choking J C); auto|].
    assert (shallower : c J < c A).
    { destruct (arc_order _ _ _ start member) as [| [-> |]];
        [lra | now apply behind_shock in is_behind | lra]. }
    destruct (no_choke J C start crestJ shallower climbs) as [flow wet_wall].
    exists Pattern_SUBCRITICAL. split; [|assumption]. unfold passages.climb. run.
    rewrite conjugate, (clearance_ok g gravity J C), compare_depth_zero
      by (assumption || lra || apply start).
    decide_signs; now apply subcritical_ok.
  - apply (climb_choking J C); try assumption.
    + destruct (crest_least J C J crestJ) as [<- |]; [right; apply start | easy | lra | lra].
    + right. rewrite (sonic_ok g gravity L (c J)) by assumption. split; [|f_equal; apply water_eq]; easy.
Qed.
End Solution.
End Gravity.
