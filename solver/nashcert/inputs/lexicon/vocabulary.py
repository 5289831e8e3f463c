"""The words of headings, by class, in lower case and without accents. A plural in -s need not be listed."""

_CLASSES = {
    "agent": """agent person people heir participant student player bidder reviewer voter member user respondent who
        pupil learner trainee intern applicant candidate employee volunteer camper child children kid beneficiary
        beneficiaries sibling flatmate roommate housemate assistant tutor teacher referee attendee delegate resident
        schuler schulerin studierende studentin teilnehmer teilnehmerin teilnehmende erbe erben personen gutachter
        eleve etudiant heritier personne alumno alumna estudiante participante heredero persona aluno estudante
        herdeiro participantes studente studenti alunno erede partecipante leerling leerlingen deelnemer erfgenaam
        elev uczen uczestnik студент ученик участник наследник 学生 生徒 参加者 nurse doctor judge examiner legatee
        recipient agency pantry charity opiskelija oppilas ogrenci siswa mahasiswa deltagare deltager arving
        spadkobierca 학생 相続人""",
    "good": """good item object asset course paper product resource lot what submission topic workshop possession
        belonging heirloom thing article module elective seminar activity activities shift thesis theses proposal
        placement property gegenstand gegenstande artikel objekt kurs kurse thema themen objet bien cours sujet
        atelier objeto articulo curso tema taller bem oggetto bene corso voorwerp vak onderwerp foremal przedmiot
        предмет 物品 品目 chattel content furniture jewellery jewelry keepsake artwork gift prize chore commodity
        commodities
        stuff donation equipment manuscript produkt produit producto produto prodotto meuble mobel erbstuck nachlass
        bienes beni objetos oggetti itens spullen esine esya gjenstand genstand вещь 財産 品名""",
    "either": "project task room job projekt projekte projet proyecto projeto progetto",
    "load": "load workload review assignment allocation pick session",
    "name": """name fullname nom nombre nome naam navn namn nimi nev jmeno isim nazwa nama nume имя
        фио 氏名 名前 姓名 이름
        성명 שם الاسم ονομα""",
    "given": "firstname forename vorname prenom voornaam fornamn fornavn imie etunimi",
    "surname": """surname lastname nachname familienname apellido cognome sobrenome apelido achternaam efternamn
        etternavn efternavn nazwisko sukunimi фамилия""",
    "full": "full whole complete complet completo preferred display vollstandiger",
    "id": """id identifier uid username login userid idnumber netid matriculation matrikelnummer matrikelnr
        matricule matricula matricola studentnummer leerlingnummer identifiant kennung anmeldename
        学籍番号 番号 学号 학번 sku
        ref barcode upc isbn dni ssn upn urn uun opiskelijanumero personnummer""",
    "no": "no nr number num n nummer numero",
    "of": "of per de du des d del di da do der van pro for",
    "email": "email mail courriel correo mailadresse mailadres epost",
    "time": """timestamp date zeitstempel horodateur horodatage tijdstempel tidstampel datum startzeit
        fertigstellungszeit submitted タイムスタンプ""",
    "remark": """remark comment note detail feedback reason why bemerkung bemerkungen kommentar anmerkung
        anmerkungen commentaire remarque comentario observaciones observacoes commenti opmerking opmerkingen uwagi
        備考""",
    "description": """description title beschreibung bezeichnung titel titre descripcion descricao descrizione
        omschrijving""",
    "attribute": """age gender sex class grade year gpa cohort department semester postcode zip homeroom expertise
        condition
        klasse jahrgang alter geschlecht classe edad klas leeftijd cgpa dob pronoun turma idade sexo sexe klasa
        klass luokka anno ano annee jaar leerjaar eta stufe semestre класс 学年 班级""",
    "value": """value valuation utility utilities bid score rating point worth preference pref priority interest answer
        response vote wert punkte bewertung valeur valor valore punteggio puntos waarde""",
    "rank": "rank ranking ranked order position rang rangfolge reihenfolge classement rango ordine 順位",
    "choice": """choice wish wishes wahl wunsch wunsche voeu voeux vœu vœux choix eleccion escolha scelta keuze
        voorkeur wybor val valg praferenz prioritat prio priorite preferencia prioridad preferenza
        выбор 希望 志愿 志願 지망
        souhait opcion opcao wens toive valinta onske onskemal volba tercih pilihan valasztas optiune приоритет
        вибір επιλογη בחירה עדיפות الرغبة""",
    "conflict": "conflict coi konflikt conflit conflicto veto excluded",
    "seats": """seat place spot slot space spaces vacancy vacancies opening platze platz plaza vaga posti plaatsen
        plekken platser miejsca мест 定員 места paikat paikkoja plasser pladser kontenjan kuota locuri lugares 名额
        정원""",
    "capacity": """capacity capacities kapazitat capacite capacidad capacidade capacita capaciteit cupo aforo
        capienza kapacitet kapasitet kapacita kapasite kapasitas 容量""",
    "quantity": "quantity quantities qty pcs menge stuckzahl quantite cantidad quantidade quantita 数量 количество",
    "stock": "stock availability supply unit copy inventory bestand stuck voorraad exemplare exemplaires",
    "available": "available free open left offered verfugbare freie disponible disponibili",
    "count": "count tally anzahl aantal antal",
    "max": "max maximum maximal maximale maximo maxima massimo maximaal most",
    "min": "min minimum minimal minimale minimo minima minimaal least",
    "limit": "limit quota",
    "wanted": "wanted needed requested required desired",
    "entitlement": "entitlement erbteil erbquote erbanteil erfdeel population einwohner",
    "share": """share weight weighting portion fraction percent percentage stake anteil gewicht part quote cuota aandeel
        peso""",
    "estate": "estate inheritance will ownership residue legal",
    "headcount": "households guests clients families headcount inhabitants haushalte familles familias hogares",
    "served": "served fed reached",
    "size": "credit ects hour size",
    "price": """price cost appraisal estimate preis schatzwert verkehrswert zeitwert prix estimation precio tasacion
        stima fmv rrp taxatie taxatiewaarde schatzung avaliacao""",
    "appraised": """appraised valued estimated estimate est market probate insurance insured auction retail resale book
        fair assessed approx approximate purchase sale list current replacement estimee estimado stimato""",
    "staff": "supervisor instructor lecturer advisor adviser betreuer dozent encadrant begeleider",
    "budget": "budget",
    "cash": """cash money saving fund proceeds bargeld geld ersparnisse sparbuch sparkonto guthaben bankguthaben
        argent especes liquidites epargne efectivo dinero ahorro dinheiro poupanca contanti denaro risparmi
        spaargeld contant kontanter pengar gotowka деньги 現金 现金""",
    "bank": "bank account balance deposit checking konto compte bancaire",
    "divisible": "divisible",
}
CLASS_OF = {word: name for name, words in _CLASSES.items() for word in words.split()}

PHRASES = {
    **dict.fromkeys(("first name", "first names", "given name", "given names", "first"), "given"),
    **dict.fromkeys(("last name", "last names", "family name", "last", "nom de famille"), "surname"),
    **dict.fromkeys(("index", "unnamed 0", "s no", "sl no", "roll no", "roll number", "reg no", "user name"), "id"),
    **dict.fromkeys(("time stamp", "start time", "completion time", "last modified time", "marca temporal"), "time"),
    **dict.fromkeys(("start date", "end date", "recorded date", "date submitted", "submitted on"), "time"),
    **dict.fromkeys(("e mail", "e mail address", "email address", "e mail adresse", "adresse e mail"), "email"),
    **dict.fromkeys(("year group", "phone number", "topic score", "tutor group", "date of birth"), "attribute"),
    **dict.fromkeys(("household size", "family size", "quote part"), "weight"),
    **dict.fromkeys(("group size", "class size", "team size", "number of allocations maximum"), "seats"),
    **dict.fromkeys(("at most",), "most"),
    **dict.fromkeys(("at least",), "least"),
    **dict.fromkeys(("zip code", "post code", "postal code", "grade level", "year of study"), "attribute"),
    **dict.fromkeys(("response type", "progress", "duration in seconds", "location latitude"), "attribute"),
    **dict.fromkeys(("location longitude", "ip address", "finished", "custom data"), "attribute"),
    **dict.fromkeys(("slot", "time slot", "timeslot", "bedroom"), "good"),
    **dict.fromkeys(("anything else", "any questions"), "remark"),
    **dict.fromkeys(("seniority", "seniority years", "birth year", "year of birth", "category"), "attribute"),
    **dict.fromkeys(("people in household", "number in household"), "weight"),
    **dict.fromkeys(("人数上限", "人數上限", "限额"), "seats"),
    **dict.fromkeys(("hochstzahl", "obergrenze", "上限"), "limit"),
    **dict.fromkeys(("per cent", "prozent", "pourcentage", "porcentaje", "percentuale"), "share"),
    "on hand": "quantity",
    "in stock": "quantity",
    "how many": "quantity",
}
"""Whole headings whose meaning does not follow from their words."""

_ORDINALS = (
    "first top erste erst premier premiere primera primer primero primeira prima primo eerste forsta pierwszy 第一",
    "second zweite zweit deuxieme seconde segunda segundo seconda secondo tweede andra drugi 第二",
    "third dritte dritt troisieme tercera tercer tercero terceira terza terzo derde tredje trzeci 第三",
    "fourth vierte viert quatrieme cuarta cuarto quarta quarto vierde 第四",
    "fifth funfte funft cinquieme quinta quinto vijfde 第五",
    "sixth sechste sixieme sexta sexto sesta zesde",
    *("seventh siebte", "eighth achte", "ninth neunte", "tenth zehnte", "eleventh", "twelfth"),
)
ORDINAL_OF = {word: k for k, words in enumerate(_ORDINALS, 1) for word in words.split()}
ORDINAL_NAMES = tuple(words.split()[0] for words in _ORDINALS)
ORDINAL_ENDINGS = ("st", "nd", "rd", "th", "e", "er", "re", "ere", "eme", "de", "ste", "te", "a", "o", "ra", "da")
