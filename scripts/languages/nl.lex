# Dutch: everyday verbs in the singular of the present tense.
# A language model listed them.

paradigm present
ending - VERB
ending t VERB

stem antwoord present = antwoorden
form antwoorden VERB
stem bak present = bakken
form bakken VERB
stem bedank present = bedanken
form bedanken VERB
stem begrijp present = begrijpen
form begrijpen VERB
stem bel present = bellen
form bellen VERB
stem bestel present = bestellen
form bestellen VERB
stem betaal present = betalen
form betalen VERB
stem bewaar present = bewaren
form bewaren VERB
stem bezoek present = bezoeken
form bezoeken VERB
stem bid present = bidden
form bidden VERB
form bijt VERB = bijten
form bijten VERB
stem blaf present = blaffen
form blaffen VERB
stem blaas present = blazen
form blazen VERB
stem bouw present = bouwen
form bouwen VERB
stem brei present = breien
form breien VERB
stem breek present = breken
form breken VERB
stem breng present = brengen
form brengen VERB
stem dans present = dansen
form dansen VERB
stem deel present = delen
form delen VERB
stem douch present = douchen
form douchen VERB
stem draai present = draaien
form draaien VERB
stem draag present = dragen
form dragen VERB
stem drink present = drinken
form drinken VERB
stem droom present = dromen
form dromen VERB
stem duik present = duiken
form duiken VERB
stem duw present = duwen
form duwen VERB
form eet VERB = eten
form eten VERB
stem fiets present = fietsen
form fietsen VERB
form fluit VERB = fluiten
form fluiten VERB
stem gebruik present = gebruiken
form gebruiken VERB
stem geloof present = geloven
form geloven VERB
form geniet VERB = genieten
form genieten VERB
form giet VERB = gieten
form gieten VERB
stem gooi present = gooien
form gooien VERB
stem graaf present = graven
form graven VERB
stem groei present = groeien
form groeien VERB
stem haal present = halen
form halen VERB
stem hang present = hangen
form hangen VERB
form haat VERB = haten
form haten VERB
stem help present = helpen
form helpen VERB
form hoest VERB = hoesten
form hoesten VERB
stem hoop present = hopen
form hopen VERB
stem hoor present = horen
form horen VERB
stem huil present = huilen
form huilen VERB
stem huur present = huren
form huren VERB
stem kies present = kiezen
form kiezen VERB
stem kijk present = kijken
form kijken VERB
stem klaag present = klagen
form klagen VERB
stem klim present = klimmen
form klimmen VERB
stem klop present = kloppen
form kloppen VERB
stem knip present = knippen
form knippen VERB
stem kook present = koken
form koken VERB
stem koop present = kopen
form kopen VERB
stem kruip present = kruipen
form kruipen VERB
stem kus present = kussen
form kussen VERB
stem lach present = lachen
form lachen VERB
stem leg present = leggen
form leggen VERB
stem leen present = lenen
form lenen VERB
stem leer present = leren
form leren VERB
stem leef present = leven
form leven VERB
stem lees present = lezen
form lezen VERB
stem lieg present = liegen
form liegen VERB
stem lig present = liggen
form liggen VERB
stem loop present = lopen
form lopen VERB
stem luister present = luisteren
form luisteren VERB
stem maak present = maken
form maken VERB
form meet VERB = meten
form meten VERB
stem mis present = missen
form missen VERB
form ontbijt VERB = ontbijten
form ontbijten VERB
form opent VERB = openen
stem oefen present = oefenen
form oefenen VERB
stem pak present = pakken
form pakken VERB
stem parkeer present = parkeren
form parkeren VERB
form past VERB = passen
stem plak present = plakken
form plakken VERB
form plant VERB = planten
form planten VERB
stem pluk present = plukken
form plukken VERB
stem poets present = poetsen
form poetsen VERB
form praat VERB = praten
form praten VERB
stem probeer present = proberen
form proberen VERB
stem proef present = proeven
form proeven VERB
stem regen present = regenen
form regenen VERB
stem reis present = reizen
form reizen VERB
stem reken present = rekenen
form rekenen VERB
stem ren present = rennen
form rennen VERB
stem repareer present = repareren
form repareren VERB
stem rijd present = rijden
form rijden VERB
stem roep present = roepen
form roepen VERB
stem rook present = roken
form roken VERB
stem ruik present = ruiken
form ruiken VERB
form rust VERB = rusten
form rusten VERB
stem schaats present = schaatsen
form schaatsen VERB
stem schenk present = schenken
form schenken VERB
form schiet VERB = schieten
form schieten VERB
stem schilder present = schilderen
form schilderen VERB
stem schreeuw present = schreeuwen
form schreeuwen VERB
stem schrijf present = schrijven
form schrijven VERB
stem schrik present = schrikken
form schrikken VERB
stem slaap present = slapen
form slapen VERB
form sluit VERB = sluiten
form sluiten VERB
stem smeer present = smeren
form smeren VERB
stem snijd present = snijden
form snijden VERB
stem spaar present = sparen
form sparen VERB
stem speel present = spelen
form spelen VERB
form sport VERB = sporten
form sporten VERB
stem spreek present = spreken
form spreken VERB
stem spring present = springen
form springen VERB
stem stap present = stappen
form stappen VERB
stem steel present = stelen
form stelen VERB
stem stop present = stoppen
form stoppen VERB
stem strijk present = strijken
form strijken VERB
stem studeer present = studeren
form studeren VERB
stem stuur present = sturen
form sturen VERB
stem teken present = tekenen
form tekenen VERB
stem tel present = tellen
form tellen VERB
stem tennis present = tennissen
form tennissen VERB
stem trek present = trekken
form trekken VERB
stem trouw present = trouwen
form trouwen VERB
stem val present = vallen
form vallen VERB
stem vang present = vangen
form vangen VERB
stem vaar present = varen
form varen VERB
stem veeg present = vegen
form vegen VERB
form vergeet VERB = vergeten
form vergeten VERB
stem verhuis present = verhuizen
form verhuizen VERB
stem verkoop present = verkopen
form verkopen VERB
stem verlies present = verliezen
form verliezen VERB
stem vertel present = vertellen
form vertellen VERB
stem vertrek present = vertrekken
form vertrekken VERB
form viert VERB = vieren
stem vis present = vissen
form vissen VERB
stem vlieg present = vliegen
form vliegen VERB
stem voel present = voelen
form voelen VERB
stem voetbal present = voetballen
form voetballen VERB
stem vouw present = vouwen
form vouwen VERB
stem vraag present = vragen
form vragen VERB
stem vul present = vullen
form vullen VERB
form wacht VERB = wachten
form wachten VERB
stem wandel present = wandelen
form wandelen VERB
form wast VERB = wassen
stem weeg present = wegen
form wegen VERB
stem wens present = wensen
form wensen VERB
stem werk present = werken
form werken VERB
stem wijs present = wijzen
form wijzen VERB
stem winkel present = winkelen
form winkelen VERB
stem win present = winnen
form winnen VERB
stem woon present = wonen
form wonen VERB
stem zeil present = zeilen
form zeilen VERB
form zet VERB = zetten
form zetten VERB
stem zing present = zingen
form zingen VERB
form zit VERB = zitten
form zitten VERB
stem zoek present = zoeken
form zoeken VERB
stem zorg present = zorgen
form zorgen VERB
stem zwaai present = zwaaien
form zwaaien VERB
stem zwem present = zwemmen
form zwemmen VERB
stem zwijg present = zwijgen
form zwijgen VERB
