<?xml version="1.0" encoding="UTF-8"?>
<pnml>
<net id="Net-One" type="P/T net">
<token id="Default" enabled="true" red="0" green="0" blue="0"/>
<labels x="300" y="30" width="90" height="20" border="true"><text>One robot feeds one mill</text></labels>
<place id="idle"><graphics><position x="50" y="50"/></graphics><name><value>idle</value></name><initialMarking><value>Default,3</value></initialMarking><capacity><value>0</value></capacity></place>
<place id="loading"><graphics><position x="150" y="130"/></graphics><name><value>loading</value></name><initialMarking><value>Default,0</value></initialMarking><capacity><value>0</value></capacity></place>
<place id="milling"><graphics><position x="150" y="290"/></graphics><name><value>milling</value></name><initialMarking><value>Default,0</value></initialMarking><capacity><value>0</value></capacity></place>
<place id="robot"><graphics><position x="250" y="130"/></graphics><name><value>robot</value></name><initialMarking><value>Default,1</value></initialMarking><capacity><value>0</value></capacity></place>
<place id="mill"><graphics><position x="250" y="290"/></graphics><name><value>mill</value></name><initialMarking><value>Default,2</value></initialMarking><capacity><value>0</value></capacity></place>
<transition id="load"><graphics><position x="150" y="50"/></graphics><orientation><value>90</value></orientation><rate><value>1.0</value></rate><timed><value>false</value></timed><priority><value>1</value></priority></transition>
<transition id="move"><graphics><position x="150" y="210"/></graphics><orientation><value>90</value></orientation><rate><value>1.0</value></rate><timed><value>false</value></timed><priority><value>1</value></priority></transition>
<transition id="unload"><graphics><position x="150" y="370"/></graphics><orientation><value>90</value></orientation><rate><value>1.0</value></rate><timed><value>false</value></timed><priority><value>1</value></priority></transition>
<arc id="idle to load" source="idle" target="load"><inscription><value>Default,1</value></inscription><type value="normal"/></arc>
<arc id="robot to load" source="robot" target="load"><inscription><value>Default,1</value></inscription><type value="normal"/></arc>
<arc id="load to loading" source="load" target="loading"><inscription><value>Default,1</value></inscription><type value="normal"/></arc>
<arc id="loading to move" source="loading" target="move"><inscription><value>Default,1</value></inscription><type value="normal"/></arc>
<arc id="mill to move" source="mill" target="move"><inscription><value>Default,2</value></inscription><type value="normal"/></arc>
<arc id="move to milling" source="move" target="milling"><inscription><value>Default,1</value></inscription><type value="normal"/></arc>
<arc id="move to robot" source="move" target="robot"><inscription><value>Default,1</value></inscription><type value="normal"/></arc>
<arc id="milling to unload" source="milling" target="unload"><inscription><value>Default,1</value></inscription><type value="normal"/></arc>
<arc id="unload to idle" source="unload" target="idle"><inscription><value>Default,1</value></inscription><arcpath id="000" x="146" y="381" curvePoint="false"/><arcpath id="001" x="61" y="381" curvePoint="false"/><arcpath id="002" x="61" y="76" curvePoint="false"/><type value="normal"/></arc>
<arc id="unload to mill" source="unload" target="mill"><inscription><value>Default,2</value></inscription><type value="normal"/></arc>
</net>
</pnml>
