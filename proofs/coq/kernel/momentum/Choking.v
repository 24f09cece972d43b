(* Up the step behind a 1-wave: the flow chokes at the top, or stays subcritical. *)
From Swe.kernel Require Export momentum.Gliding Climb.

Section Law.
Variables (g : R) (gravity : 0 < g) (closure : law) (rise : R).
Hypothesis rises : 0 < rise.
Notation d := (g * rise).
Notation spare := (spare closure d).
Notation code := (laws.encoded (member closure) g).

(* If a state of the arc can climb to its crest, a deeper one has momentum to spare. *)
Lemma more_room L X C Y D : on_arc L X -> on_arc L Y -> crest_of X C -> crest_of Y D ->
  c X < c Y -> 0 <= spare X C -> 0 < spare Y D.
Proof.
  intros arcX arcY crestX crestY deeper. destruct (arc_order _ _ _ arcX arcY) as [less | [-> |]]; try lra.
  destruct (crest_both _ _ crestY) as (_ & slowD & _). assert (up : 0 < d) by positive.
  apply (spare_along_arc closure d ltac:(lra) L); try (assumption || apply arcX || apply arcY);
    try (apply crestX || apply crestY). apply (critical_order Y D X C); (assumption || lra).
Qed.

(* So the spare momentum changes sign at a state K that can only just climb. *)
Lemma room_sign L X C K T : on_arc L X -> on_arc L K -> crest_of X C -> crest_of K T -> spare K T = 0 ->
  signed (spare X C) (c X) (c K).
Proof.
  intros arcX arcK crestX crestK zero. unfold signed.
  pose proof (more_room L X C K T arcX arcK crestX crestK).
  pose proof (more_room L K T X C arcK arcX crestK crestX).
  destruct (arc_order _ _ _ arcX arcK) as [| [-> |]]; try lra.
  destruct (crest_order _ _ _ _ crestX crestK) as [| [[_ ->] |]]; lra.
Qed.

(* If the start of the arc cannot climb, there is such a state: the solution for a dry bed on top. *)
Lemma law_choke_exists L w J C : wall L w -> 0 < w -> d < w * w -> on_arc L J -> crest_of J C ->
  spare J C < 0 -> exists K T, on_arc L K /\ crest_of K T /\ spare K T = 0.
Proof.
  intros is_wall wet_wall higher (wave & slowJ & moves) is_crest stuck. assert (up : 0 < d) by positive.
  assert (dry_takes : forall V, slow V -> flat pos V (St 0 0) <-> u V = c V).
  { intros V slowV. rewrite slow_accepted by (assumption || cbn; lra). destruct slowV.
    pose proof (excess_cases (St 0 0) V). cbn [c] in *. split; lra. }
  destruct (crest_both _ _ is_crest) as (_ & slowC & _), is_crest as (_ & critical & same).
  destruct (law_arc_exists closure d L (St 0 0) w 0) with (J := J) (V := C)
    as (K & T & outside & contact & _);
    try (assumption || cbn; lra).
  - rewrite mirror_rest. split; [lra | now apply wave_flat, Same].
  - split; [|split]; try assumption. now apply dry_takes.
  - exists K, T. split; [eapply glides_on_arc; eassumption|].
    destruct outside as (_ & accepted & _), contact as (_ & slowT & ? & ?). apply dry_takes in accepted; auto.
    repeat split; auto. apply slowT.
Qed.

(* The first root of `climb` is that state. *)
Lemma law_choke_root_ok L w J K T : wall L w -> on_arc L J -> on_arc L K -> crest_of K T -> spare K T = 0 ->
  c J < c K ->
  root (fun x => Some (momentum.passages.choke_residual_0 x code (h L / g) (u L) (c L) rise g))
    (h J / g) (w * w / g) = Some (h K / g).
Proof.
  intros is_wall start arcK crestK zero deeper. destruct (arc_on _ _ start) as [wet _].
  apply (root_on_arc g gravity _ L); try assumption. intros k wet_k trial. eexists. split; [reflexivity|].
  pose proof trial as (_ & _ & moves). pose proof (u_pos _ moves) as forward.
  destruct (crest_exists _ moves) as [C is_crest]. pose proof is_crest as (wetC & _ & same).
  unfold momentum.passages.choke_residual_0. rewrite drop_ok, decoded_ok by lra. cbv zeta.
  change (k * k) with (h (on L k)). change (u L - _) with (u (on L k)). decide_sign.
  rewrite (critical_depth_ok g gravity _ C) by assumption.
  destruct (imbalance_ok g gravity closure (on L k) C rise (h (on L k) / g * u (on L k))) as (? & ? & ? & ->);
    auto; [unfold q; lra|].
  rewrite <- spare_up by positive. apply signed_scaled; [assumption|]. now apply (room_sign L (on L k) C K T).
Qed.

Section Solution.
Variables (L Rt A B : water) (wl wr : R).
Hypotheses (properR : proper Rt) (left_wall : wall L wl) (right_wall : wall (mirror Rt) wr).
Hypotheses (outside : ends L Rt A B) (contact : glides closure d A B).

(* If a shallower state of the arc can climb too, the solution is subcritical. *)
Lemma law_no_choke J C : on_arc L J -> crest_of J C -> c J < c A -> 0 <= spare J C ->
  law_flows closure Pattern_SUBCRITICAL d L Rt A B /\ 0 < wr.
Proof.
  intros start crestJ shallower room. pose proof (glides_on_arc _ _ _ _ _ _ outside contact) as arcA.
  destruct (crest_exists A) as [D crestA]; [apply arcA|].
  apply (more_room L J C A D) in room; try assumption.
  destruct (glides_room g gravity closure rise rises A B D contact crestA) as [| (_ & subcritical & _)];
    [lra|].
  split; [easy|].
  apply (accepted_on_right Rt wr B); [assumption | apply outside | apply contact | assumption].
Qed.

(* The state that chokes is the solution exactly when the right side accepts its top. *)
Lemma law_choke_decides K T : on_arc L K -> crest_of K T -> spare K T = 0 ->
  excess Rt T <= 0 /\ A = K /\ B = T /\ law_flows closure Pattern_CHOKED d L Rt A B \/
  0 < excess Rt T /\ c K < c A /\ law_flows closure Pattern_SUBCRITICAL d L Rt A B.
Proof.
  intros arcK is_crest zero. destruct (crest_both _ _ is_crest) as (_ & slowT & _).
  assert (up : 0 < d) by positive. pose proof (slow_accepted Rt T (proper_c _ properR) slowT) as accepted.
  pose proof is_crest as (_ & critical & same). pose proof arcK as (wave & slowK & moves).
  destruct (Rle_lt_dec (excess Rt T) 0) as [takes | refuses]; [left | right].
  - edestruct (law_one_arc closure d L Rt) with (A := A) (B := B) (A' := K) (B' := T) as [-> ->];
      try (easy || lra). split; [assumption|]. split; [apply accepted; lra | assumption].
  - pose proof (glides_on_arc _ _ _ _ _ _ outside contact) as arcA.
    destruct (crest_exists A) as [D crestA]; [apply arcA|].
    assert (shallower : c K < c A).
    { pose proof (room_sign L A D K T arcA arcK crestA is_crest zero) as sign. unfold signed in sign.
      destruct (glides_room g gravity closure rise rises A B D contact crestA) as [(<- & _ & ?) |]; [|lra].
      destruct (arc_order _ _ _ arcK arcA) as [| [-> |]]; try lra.
      destruct (crest_order _ _ _ _ crestA is_crest) as [| [[_ <-] |]]; try lra.
      destruct outside as (_ & [? _]%accepted & _). lra. }
    do 2 (split; [assumption|]). apply (law_no_choke K T); (assumption || lra).
Qed.

(* `climb` returns the solution, under its right name. *)
Definition law_climbs := exists pattern,
  momentum.passages.climb (member closure) (fl g L) (fl g Rt) (wl * wl / g) (wr * wr / g) rise g =
    Some (crossing g (Passage pattern 1 A B)) /\ law_flows closure pattern d L Rt A B.

(* The room that the kernel finds behind a stream's standing shock. *)
Lemma room_behind_ok J C : fast L -> behind L J -> crest_of J C ->
  contacts.clearance (member closure) (curves.conjugate (fl g L) g) (stationary.crest (fl g L) g) rise g =
  compare (spare J C) 0.
Proof.
  intros fastL is_behind (wetC & critical & sameC). pose proof is_behind as ([wetJ _] & sameJ & _).
  rewrite (conjugate_ok g gravity L J), (crest_ok g gravity L C); auto using law_clearance_ok.
  - apply fastL.
  - unfold crest_of. lra.
Qed.

(* If the start of the arc cannot climb, `climb` looks for the state that chokes. *)
Lemma law_climb_choking J C : on_arc L J -> crest_of J C -> spare J C < 0 ->
  c L < u L /\ behind L J \/ u L <= c L /\ curves.sonic (fl g L) g = fl g J -> law_climbs.
Proof.
  intros start crestJ stuck begins. assert (up : 0 < d) by positive. destruct (arc_on _ _ start) as [wet _].
  edestruct (law_from_higher_wall closure d L Rt) with (wl := wl) (wr := wr) as [wet_wall higher];
    eauto; [lra|].
  destruct (law_choke_exists L wl J C) as (K & T & arcK & crestK & zero); try (assumption || nra).
  assert (deeper : c J < c K)
    by (generalize (room_sign L J C K T start arcK crestJ crestK zero); unfold signed; lra).
  pose proof (law_choke_root_ok L wl J K T left_wall start arcK crestK zero deeper) as first_root.
  destruct (crest_both _ _ crestK) as (_ & slowT & _). pose proof arcK as (_ & [wetK _] & forward%u_pos).
  unfold law_climbs, momentum.passages.climb. run.
  destruct begins as [[stream is_behind] | [calm ->]]; decide_sign.
  1: rewrite (room_behind_ok J C), (conjugate_ok g gravity L J) by (assumption || unfold fast; lra);
    decide_sign.
  all: rewrite first_root; run; rewrite approach_ok by assumption; run; decide_sign;
    rewrite (crest_ok g gravity K T), outruns_ok by assumption;
    destruct (law_choke_decides K T arcK crestK zero) as [(? & -> & -> & flow) | (? & ? & flow)];
    decide_signs; eexists; (split; [|exact flow]); try reflexivity; apply law_subcritical_ok;
      (assumption || lra).
Qed.

(* `climb` finds the solution behind a 1-wave that runs back. *)
Theorem law_climb_ok : ~ shock 0 L A -> law_climbs.
Proof.
  intros runs_back. assert (up : 0 < d) by positive.
  pose proof (glides_on_arc _ _ _ _ _ _ outside contact) as arcA. destruct (arc_on _ _ arcA) as [wet _].
  destruct (arc_first _ _ arcA) as (J & start & order & first).
  destruct (crest_exists J) as [C crestJ]; [apply start|].
  destruct first as [[stream is_behind] | (calm & invariant & critical)].
  - destruct (Rlt_le_dec (spare J C) 0) as [stuck | climbs]; [apply (law_climb_choking J C); auto|].
    assert (shallower : c J < c A).
    { destruct (arc_order _ _ _ start arcA) as [| [-> |]];
        [lra | now apply behind_shock in is_behind | lra]. }
    destruct (law_no_choke J C start crestJ shallower climbs) as [flow wet_wall].
    exists Pattern_SUBCRITICAL. split; [|assumption]. unfold momentum.passages.climb. run. decide_sign.
    rewrite (room_behind_ok J C), (conjugate_ok g gravity L J), compare_depth_zero
      by (assumption || unfold fast; lra).
    decide_signs; apply law_subcritical_ok; (assumption || lra).
  - assert (wetJ : 0 < c J) by apply start. apply (law_climb_choking J J); [assumption | easy | |].
    + rewrite spare_up by assumption. now apply imbalance_self.
    + right. rewrite (sonic_ok g gravity L (c J)) by assumption. split; [|f_equal; apply water_eq]; easy.
Qed.
End Solution.
End Law.
